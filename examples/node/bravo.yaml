# A partner for messaging-node.yaml. It has no relay of its own.
party-id: "9002"
listen: 127.0.0.1:8444

identity: {key: bravo.key, chain: bravo.pem}
trusted-cas: [ca.pem]

partners:
  - party-id: "9001"
    url: https://localhost:8443/
    subject: "C=AU,ST=NSW,O=Alpha,CN=localhost"
