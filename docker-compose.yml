# docs/deployment.md explains this file, and how to write the .env that it needs.
name: backline

x-backline: &backline
  build: .
  # Reaps the children of a killed FFmpeg or synthesiser.
  init: true
  restart: unless-stopped
  # Steps get BACKLINE_SHUTDOWN_SECONDS to finish, and must then be handed back.
  stop_grace_period: 45s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  # Providers' keys and every other setting, the same for all processes.
  env_file: .env
  environment:
    BACKLINE_DATA: /data
    SERVICE_API_KEYS: ${SERVICE_API_KEYS:?write .env as docs/deployment.md shows}
    BACKLINE_WEBHOOK_SECRET: ${BACKLINE_WEBHOOK_SECRET:?write .env as docs/deployment.md shows}
    DATABASE_URL: postgres://backline:${POSTGRES_PASSWORD:?write .env as docs/deployment.md shows}@postgres:5432/backline
    REDIS_URL: redis://:${REDIS_PASSWORD:?write .env as docs/deployment.md shows}@redis:6379
    S3_BUCKET: media
    S3_ENDPOINT: http://s3:8333
    # The host is part of a link's signature, so links are signed for the address that clients use.
    S3_PUBLIC_ENDPOINT: ${S3_PUBLIC_ENDPOINT:-http://127.0.0.1:8333}
    AWS_ACCESS_KEY_ID: ${S3_ACCESS_KEY:?write .env as docs/deployment.md shows}
    AWS_SECRET_ACCESS_KEY: ${S3_SECRET_KEY:?write .env as docs/deployment.md shows}
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
    s3: { condition: service_healthy }

# All three listen on 8000, where the image's health check asks for /ready.
services:
  gateway:
    <<: *backline
    command: [serve, --no-workers, --host, 0.0.0.0, --port, "8000"]
    ports: ["${PUBLISH_ON:-127.0.0.1}:8000:8000"]
    volumes: ["gateway:/data"]

  # Every queue but one, so that those of new agents need no change here.
  worker:
    <<: *backline
    command: [worker, --except, render, --host, 0.0.0.0, --port, "8000"]

  renderer:
    <<: *backline
    command: [worker, --queues, render, --host, 0.0.0.0, --port, "8000"]

  postgres:
    image: postgres:18.6-alpine
    restart: unless-stopped
    # Each Backline process holds up to 11, so the default of 100 would stop `--scale` at nine.
    command: [postgres, -c, max_connections=300]
    shm_size: 256mb
    environment:
      POSTGRES_USER: backline
      POSTGRES_DB: backline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?write .env as docs/deployment.md shows}
    volumes: ["postgres:/var/lib/postgresql"]
    healthcheck:
      # Over TCP, since the server that sets up a new volume listens only on a socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, backline]
      interval: 5s
      start_period: 60s

  redis:
    image: redis:8.10.1-alpine
    restart: unless-stopped
    command:
      - redis-server
      - --appendonly
      - "yes"
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?write .env as docs/deployment.md shows}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?write .env as docs/deployment.md shows}
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      start_period: 60s

  s3:
    image: chrislusf/seaweedfs:4.44
    restart: unless-stopped
    # -ip is its name for itself, which must outlast the container's address.
    command: [mini, -dir=/data, -ip=127.0.0.1, -webdav=false, -admin.ui=false, -master.telemetry=false]
    environment:
      # Made at start-up, if it is not there.
      S3_BUCKET: media
      AWS_ACCESS_KEY_ID: ${S3_ACCESS_KEY:?write .env as docs/deployment.md shows}
      AWS_SECRET_ACCESS_KEY: ${S3_SECRET_KEY:?write .env as docs/deployment.md shows}
    ports: ["${PUBLISH_ON:-127.0.0.1}:8333:8333"]
    volumes: ["s3:/data"]
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8333/healthz"]
      interval: 5s
      start_period: 60s

volumes:
  gateway:
  postgres:
  redis:
  s3:
