# All of Stowage on one machine: docker compose up --build --wait

x-service: &service
  image: stowage
  pull_policy: never
  read_only: true
  init: true
  cap_drop: [ALL]
  restart: unless-stopped
  stop_grace_period: 30s
  volumes: ['secrets:/secrets:ro']
  environment:
    STOWAGE_SERVICE_TOKEN_FILE: /secrets/service-token
    STOWAGE_API_TOKENS_FILE: /secrets/api-tokens
    STOWAGE_METRICS_TOKEN_FILE: /secrets/metrics-token
    DATABASE_URL_FILE: /secrets/database-url
    REDIS_URL_FILE: /secrets/redis-url
    KAFKA_BROKERS: kafka:19092
    STOWAGE_OBJECTS_URL: http://objects:7420
    STOWAGE_PREDICT_URL: http://predict:7420
    STOWAGE_MESSAGES_URL: http://messages:7420
    STOWAGE_TRANSFER_URL: http://transfer:7420
    STOWAGE_PROJECTION_URL: http://projection:7420
    STOWAGE_WEBHOOK_HOSTS: ${STOWAGE_WEBHOOK_HOSTS:-}
  depends_on:
    postgres: { condition: service_healthy }
    kafka: { condition: service_healthy }
    redis: { condition: service_healthy }
  healthcheck:
    test:
      [
        CMD,
        node,
        -e,
        "fetch('http://127.0.0.1:7420/health/ready').then(({ ok }) => process.exit(ok ? 0 : 1))",
      ]
    interval: 10s
    start_period: 2m

services:
  secrets:
    image: stowage
    build: { context: ., dockerfile: deploy/Dockerfile }
    command: [node, make-secrets.js, /secrets]
    # A new volume belongs to root.
    user: root
    network_mode: none
    volumes: ['secrets:/secrets']

  objects: { <<: *service, command: [node, dist/objects.js] }
  predict: { <<: *service, command: [node, dist/predict.js] }
  messages: { <<: *service, command: [node, dist/messages.js] }
  # It unpacks an upload in /tmp, which is a volume so that it takes no memory.
  transfer: { <<: *service, command: [node, dist/transfer.js], volumes: ['secrets:/secrets:ro', /tmp] }
  projection: { <<: *service, command: [node, dist/projection.js] }
  gateway: { <<: *service, command: [node, dist/gateway.js], ports: ['127.0.0.1:7420:7420'] }

  postgres:
    image: postgres:18
    command: [postgres, -c, max_connections=200]
    restart: unless-stopped
    shm_size: 256m
    environment:
      POSTGRES_USER: stowage
      POSTGRES_PASSWORD_FILE: /secrets/postgres-password
    volumes: ['postgres:/var/lib/postgresql', 'secrets:/secrets:ro']
    depends_on:
      secrets: { condition: service_completed_successfully }
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, stowage]
      interval: 5s
      start_period: 1m

  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    # For subscribers on this machine.
    ports: ['127.0.0.1:9092:9092']
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ['kafka:/var/lib/kafka/data']
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, 'kafka:19092']
      interval: 15s
      timeout: 15s
      start_period: 2m

  redis:
    image: redis:8
    command:
      [
        sh,
        -c,
        'exec redis-server --save "" --maxmemory 256mb --maxmemory-policy allkeys-lru --requirepass "$$(cat /secrets/redis-password)"',
      ]
    user: redis
    restart: unless-stopped
    volumes: ['secrets:/secrets:ro']
    depends_on:
      secrets: { condition: service_completed_successfully }
    healthcheck:
      test: [CMD-SHELL, 'REDISCLI_AUTH=$$(cat /secrets/redis-password) redis-cli ping | grep PONG']
      interval: 5s

volumes:
  secrets:
  postgres:
  kafka:
