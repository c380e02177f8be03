# Blocks to add to relay.yaml. See docs/prepaid-and-sms.md.

idp-relay:
  global-titles: ["61400000150"]  # our prepaid SCP
  service-keys: [200]
  called-number: "{rn}{msisdn}"

mo-sms:
  global-titles: ["61400000160"]  # our SMSC
  destination: "{rn}{msisdn}"
  check-sender: true

mt-sms:
  senders: {global-titles: ["61400000170"]}   # an SMSC that hands messages over by SMPP
  node-number: "{rn}"
