# The Swarm stack. `pnpm ship` deploys it, adding your settings and, as secrets, your keys: see docs/deploy.md.
# To check it by hand, set DOMAIN, IMAGE and SWARM_NODE, and run `docker stack config -c docker-compose.yml`.
# Keep hyphens out of the messages after `:?`, or Docker takes them for a default value.
version: "3.9"

services:
  server:
    image: ${IMAGE:?set IMAGE to the image in your registry}
    init: true
    read_only: true
    cap_drop: [ALL]
    environment:
      TRUSTED_PROXIES: "1"
      # Traefik asks Swarm for tasks every 15 seconds, and until then sends requests to the old one.
      SHUTDOWN_LINGER_SECONDS: "20"
    # The linger, 30 seconds in which a queued generation may still start, and 180 for its call.
    stop_grace_period: 5m
    networks: [proxy]
    volumes:
      - { type: volume, source: data, target: /app/.cache }
      - { type: tmpfs, target: /tmp, tmpfs: { size: 67108864 } }
    logging:
      driver: json-file
      options: { max-size: 10m, max-file: "3" }
    deploy:
      replicas: 1
      placement:
        # A volume belongs to one node. On any other, the server would start empty and buy every picture again.
        constraints:
          - node.hostname == ${SWARM_NODE:?set SWARM_NODE to the host name of the node that keeps the pictures}
      resources:
        limits: { memory: 1024M }
      restart_policy: { condition: any, delay: 5s }
      update_config: { order: start-first, parallelism: 1, monitor: 15s, failure_action: rollback }
      rollback_config: { order: start-first, parallelism: 1, monitor: 15s }
      labels:
        - traefik.enable=true
        - traefik.swarm.network=${TRAEFIK_NETWORK:-traefik-public}
        - traefik.http.routers.${STACK_NAME:-magicimg}.rule=Host(`${DOMAIN:?set DOMAIN to the host name of the site}`)
        - traefik.http.routers.${STACK_NAME:-magicimg}.entrypoints=${TRAEFIK_ENTRYPOINT:-websecure}
        - traefik.http.routers.${STACK_NAME:-magicimg}.tls=true
        - traefik.http.routers.${STACK_NAME:-magicimg}.tls.certresolver=${TRAEFIK_CERTRESOLVER:-letsencrypt}
        - traefik.http.services.${STACK_NAME:-magicimg}.loadbalancer.server.port=3456

networks:
  proxy:
    name: ${TRAEFIK_NETWORK:-traefik-public}
    external: true

volumes:
  data: {}
