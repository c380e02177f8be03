<?xml version="1.0" encoding="UTF-8"?>
<scenario name="through-proxy">
  <send><![CDATA[
    INVITE sip:[service]@[remote_ip];user=phone SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-proxy
    Max-Forwards: 70
    From: <sip:caller@[local_ip]>;tag=[call_number]
    To: <sip:[service]@127.0.0.1>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Contact: <sip:caller@[local_ip]>
    Content-Length: 0

  ]]></send>
  <recv response="486"/>
</scenario>
