<?xml version="1.0" encoding="UTF-8"?>
<!-- From bravo to alpha. The node adds RequestID, SendingParty and TimeStamp. -->
<PortMessage>
  <MessageHeader MessageType="CUTOVER" DestinationParty="9001"/>
  <CustomerIdentity MSN="0401000009"/>
  <InvolvedParty GainingMC="9002"/>
</PortMessage>
