# A server, Redis and two workers. From the top of the checkout:
#   SHADELAB_TOKEN=a-long-secret docker compose -f docker/compose.yaml up --build
name: shadelab

x-shadelab: &shadelab
  build: {context: .., dockerfile: docker/Dockerfile}
  restart: unless-stopped
  depends_on:
    redis: {condition: service_healthy}
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  stop_grace_period: 40s  # longer than a job may take

services:
  server:
    <<: *shadelab
    command: [serve, --store, "redis://redis"]
    environment:
      SHADELAB_TOKEN: ${SHADELAB_TOKEN:?set SHADELAB_TOKEN to a long secret}
    ports: ["127.0.0.1:8080:8080"]  # for a proxy on this machine, which adds TLS
    networks: [default, store]

  worker:
    <<: *shadelab
    command: [worker, --store, "redis://redis", --workers, "1"]
    deploy: {replicas: 2}
    healthcheck: {disable: true}  # it has no port
    networks: [store]

  redis:
    image: redis:7
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction, --save, ""]
    restart: unless-stopped
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep PONG"]
      interval: 5s
      start_period: 2m  # it reads its whole file first
    volumes: ["redis:/data"]
    networks: [store]

networks:
  store: {internal: true}

volumes:
  redis:
