# A mirror of each kind. The Secret "stowage" needs the key mirror-token.
mirrors:
  # A repository over https, with its history. The Secret has the keys username and password.
  orders:
    source: https://git.shop.example/natural/orders.git
    existingSecret: orders-git
    ref: main
    history: true

  # A repository over ssh. The Secret has the keys ssh-privatekey and known_hosts.
  billing:
    source: git@git.shop.example:natural/billing.git
    existingSecret: billing-git
    interval: 30

  # A FUSER on a volume, into a system file of its own.
  production:
    claim: natural-production
    source: fuser
    file: '10.33'
    encoding: windows-1252

  # The folder in which the host's nightly unloads arrive.
  nightly:
    claim: host-unloads
    source: .
    interval: 300
