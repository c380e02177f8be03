<?xml version="1.0" encoding="UTF-8"?>
<scenario name="bravo">
  <recv request="INVITE">
    <action>
      <ereg regexp="^INVITE [^ ]*" search_in="msg" check_it="true" assign_to="line"/>
      <log message="[$line]"/>
    </action>
  </recv>
  <send><![CDATA[
    SIP/2.0 486 Busy Here
    [last_Via:]
    [last_From:]
    [last_To:];tag=bravo
    [last_Call-ID:]
    [last_CSeq:]
    Content-Length: 0

  ]]></send>
</scenario>
