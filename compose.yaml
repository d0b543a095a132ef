# One machine: `docker compose up -d`. See docs/one-machine.md. It needs Docker Compose 2.26 or later.
# docker-compose.yml is the Swarm stack of `pnpm ship`, which does not read this file.
name: magicimg

x-confined: &confined
  read_only: true
  cap_drop: [ALL]
  security_opt: [no-new-privileges:true]
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: "3" }

services:
  server:
    <<: *confined
    image: magicimg
    build: .
    # Each `up` builds, so a `git pull` takes effect.
    pull_policy: build
    depends_on:
      check-settings: { condition: service_completed_successfully }
    init: true
    # The preloaded script restarts the server when check-settings has written new settings.
    entrypoint: [node, --import, ./dist/node/stop-on-new-settings.js, dist/cli/main.js]
    command: [serve]
    environment:
      SECRETS_DIR: /settings/current
    restart: unless-stopped
    # 30 seconds in which a queued generation may still start, and 180 for its call.
    stop_grace_period: 5m
    mem_limit: ${MEMORY_LIMIT_MB:-1024}m
    ports: ["127.0.0.1:3456:3456"]
    # For a provider on this machine, such as ComfyUI.
    extra_hosts: ["host.docker.internal:host-gateway"]
    volumes:
      - data:/app/.cache
      - settings:/settings:ro
      - { type: tmpfs, target: /tmp, tmpfs: { size: 67108864 } }

  # Runs at each `up`, and the others start only if it exits with 0. It reads .env, the theme and the files that they
  # name, and copies them to the volume `settings`. `env_file` would expand `$`, and show API keys in `docker inspect`.
  check-settings:
    <<: *confined
    image: magicimg
    pull_policy: never
    entrypoint: [node, deploy/compose/main.ts]
    # So that it can read the checkout, whoever owns it.
    user: root
    cap_add: [DAC_OVERRIDE]
    network_mode: none
    healthcheck: { disable: true }
    environment:
      DOMAIN: ${DOMAIN:-}
      COMPOSE_PROFILES: ${COMPOSE_PROFILES:-}
      MEMORY_LIMIT_MB: ${MEMORY_LIMIT_MB:-1024}
    volumes:
      - .:/checkout:ro
      - ./src:/app/src:ro
      - ./deploy:/app/deploy:ro
      - settings:/settings
      - routes:/routes

  # The flags are those of deploy/traefik.yml, which gives their reasons.
  traefik:
    <<: *confined
    profiles: [https]
    image: traefik:v3.7
    depends_on:
      check-settings: { condition: service_completed_successfully }
    command:
      # check-settings writes the route for DOMAIN there. To read labels, Traefik would need Docker's socket.
      - --providers.file.directory=/routes
      - --entrypoints.web.address=:80
      - --entrypoints.web.http.redirections.entrypoint.to=websecure
      - --entrypoints.web.http.redirections.entrypoint.scheme=https
      - --entrypoints.websecure.address=:443
      - --entrypoints.web.http.encodequerysemicolons=true
      - --entrypoints.websecure.http.encodequerysemicolons=true
      - --entrypoints.websecure.transport.respondingtimeouts.readtimeout=300s
      - --certificatesresolvers.letsencrypt.acme.email=${ACME_EMAIL:-}
      - --certificatesresolvers.letsencrypt.acme.storage=/certificates/acme.json
      - --certificatesresolvers.letsencrypt.acme.httpchallenge.entrypoint=web
    cap_add: [NET_BIND_SERVICE]
    restart: unless-stopped
    # IPv4 only. Over IPv6, Docker would hide the client's address, and all visitors would share one rate limit.
    ports: ["0.0.0.0:80:80", "0.0.0.0:443:443"]
    volumes:
      - routes:/routes:ro
      - certificates:/certificates

volumes:
  # magicimg_data, which `pnpm ship` uses too. Add no options: Compose would offer to delete it and make it again.
  data: {}
  settings: {}
  routes: {}
  certificates: {}
