<?xml version="1.0" encoding="UTF-8"?>
<scenario name="redirected">
  <send><![CDATA[
    INVITE sip:[service]@[remote_ip];user=phone SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-first
    Max-Forwards: 70
    From: <sip:caller@[local_ip]>;tag=[call_number]
    To: <sip:[service]@127.0.0.1>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Contact: <sip:caller@[local_ip]>
    Content-Length: 0

  ]]></send>
  <recv response="302">
    <action>
      <ereg regexp="&lt;(sip:[^@]*@([0-9.]+).*)&gt;" search_in="hdr" header="Contact:" check_it="true" assign_to="all,uri,host"/>
    </action>
  </recv>
  <send><![CDATA[
    ACK sip:[service]@[remote_ip];user=phone SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-first
    Max-Forwards: 70
    From: <sip:caller@[local_ip]>;tag=[call_number]
    To: <sip:[service]@127.0.0.1>[peer_tag_param]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Contact: <sip:caller@[local_ip]>
    Content-Length: 0

  ]]></send>
  <nop><action><setdest host="[$host]" port="5060" protocol="udp"/></action></nop>
  <send><![CDATA[
    INVITE [$uri] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-second
    Max-Forwards: 70
    From: <sip:caller@[local_ip]>;tag=[call_number]
    To: <sip:[service]@127.0.0.1>
    Call-ID: [call_id]
    CSeq: 2 INVITE
    Contact: <sip:caller@[local_ip]>
    Content-Length: 0

  ]]></send>
  <recv response="486"/>
  <Reference variables="all"/>
</scenario>
