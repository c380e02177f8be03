# Blocks to add to relay.yaml, for SMS in LTE and 5G. docs/diameter-and-5g.md explains them.

diameter:
  identity: srf.alpha.example
  realm: alpha.example
  listen: 127.0.0.1:3868
  peers:
    - identity: smsc.alpha.example    # it connects to us, from loopback unless it has addresses
    - identity: dra.alpha.example     # with "connect: 192.0.2.7:3868" we would dial it
    - identity: srf-query             # for srf query s6c
  routes:
    - {realms: "*", via: dra.alpha.example}

mnpf:
  listen: 127.0.0.1:8780
