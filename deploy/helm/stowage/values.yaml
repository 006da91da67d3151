image:
  # Build deploy/Dockerfile, and push it to a registry of your own.
  repository: stowage
  # Default: the chart's appVersion.
  tag: ''
  pullPolicy: IfNotPresent
  pullSecrets: []

# With the keys service-token and metrics-token, api-tokens unless oidc.adminGroup is set, and mirror-token for mirrors.
existingSecret: stowage

postgres:
  existingSecret: stowage
  urlKey: database-url

redis:
  existingSecret: stowage
  urlKey: redis-url

kafka:
  # Required: host:port of each.
  brokers: []
  topicPrefix: stowage
  # For topics that Stowage has to create. A factor of 0 takes the broker's.
  partitions: 6
  replicationFactor: 0
  tls:
    enabled: false
    # A certificate authority to trust in place of the system's.
    existingSecret: ''
    caKey: ca.crt
  sasl:
    # plain, scram-sha-256 or scram-sha-512
    mechanism: ''
    username: ''
    existingSecret: ''
    passwordKey: password

oidc:
  issuer: ''
  audience: ''
  adminGroup: ''
  # The console's public client, with the redirect address https://HOST/console/signed-in.
  clientId: ''

# For each user, over all replicas. Empty for none.
rateLimit: 1000/10s
# The hosts that webhook subscriptions may call.
webhookHosts: []
# Raise it to build the views anew while the old ones serve.
viewGeneration: 1
# An OpenTelemetry collector's OTLP/HTTP address.
tracingEndpoint: ''
# A ReadWriteMany volume as the exchange area.
exchangeClaim: ''

migrations:
  # Migrate in a Job before any pod is replaced. Without it, each service migrates as it starts.
  enabled: true

# For every service. An entry under `services` overrides any of these, and may have its own `postgres`.
defaults:
  replicas: 2
  autoscaling:
    enabled: false
    maxReplicas: 6
    targetCpuPercent: 70
  resources:
    requests: { cpu: 100m, memory: 256Mi }
    limits: { memory: 768Mi }
  # Further settings: plain values, and whole Secrets or ConfigMaps.
  env: {}
  envFrom: []
  volumes: []
  volumeMounts: []
  podAnnotations: {}
  podSecurityContext:
    runAsNonRoot: true
    runAsUser: 1000
    runAsGroup: 1000
    fsGroup: 1000
    seccompProfile: { type: RuntimeDefault }
  nodeSelector: {}
  tolerations: []
  affinity: {}

services:
  gateway: {}
  objects: {}
  messages: {}
  projection: {}
  predict:
    resources:
      requests: { cpu: 250m, memory: 512Mi }
      limits: { memory: 1Gi }
  transfer:
    resources:
      limits: { memory: 1Gi }

# Each entry runs one `stowage sync --watch`. Its name has lower-case letters, digits and hyphens.
mirrors: {}
#  orders:
#    # A repository's address, or a path within the claim: a folder of sources or of work files, or a repository.
#    source: https://git.shop.example/natural/orders.git
#    # For https, with the keys password and perhaps username. For ssh, with ssh-privatekey and known_hosts.
#    existingSecret: orders-git
#    # A PersistentVolumeClaim that holds the source. It is mounted read-only.
#    claim: ''
#    # The options of `stowage sync`.
#    ref: main
#    history: true
#    force: false
#    interval: 60
#    library: ORDERS
#    file: '10.32'
#    encoding: windows-1252

# For every mirror, and an entry overrides any of these. Of `defaults`, mirrors take only podAnnotations,
# podSecurityContext, nodeSelector, tolerations and affinity, which can be overridden too.
mirrorDefaults:
  # A token of Stowage that may read and import the libraries. Default for the Secret: existingSecret.
  token:
    existingSecret: ''
    key: mirror-token
  resources:
    requests: { cpu: 50m, memory: 128Mi }
    # For the CLI and git together.
    limits: { memory: 512Mi }
  env: {}
  envFrom: []
  volumes: []
  volumeMounts: []

ingress:
  enabled: false
  className: ''
  host: ''
  tlsSecret: ''
  annotations: {}

networkPolicy:
  enabled: true
  # Who may call the gateway. Empty for anyone.
  gatewayFrom: []
  # Who may reach the other services, for their metrics.
  monitoringFrom:
    - namespaceSelector:
        matchLabels: { kubernetes.io/metadata.name: monitoring }
  # With any rule here, pods reach only these, DNS and each other.
  egress: []

# These need the Prometheus Operator.
monitoring:
  serviceMonitor: false
  alerts: false
  labels: {}
