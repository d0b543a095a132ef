# Traefik, for a Swarm that has none. docs/deploy.md has the commands.
# There is no access log, since it would hold every prompt.
version: "3.9"

services:
  traefik:
    image: traefik:v3.7
    command:
      - --providers.swarm.endpoint=unix:///var/run/docker.sock
      - --providers.swarm.exposedbydefault=false
      - --entrypoints.web.address=:80
      - --entrypoints.web.http.redirections.entrypoint.to=websecure
      - --entrypoints.web.http.redirections.entrypoint.scheme=https
      - --entrypoints.websecure.address=:443
      # Without these, a semicolon in a prompt becomes an ampersand, and so another picture.
      - --entrypoints.web.http.encodequerysemicolons=true
      - --entrypoints.websecure.http.encodequerysemicolons=true
      # By default, an upload that takes over 60 seconds is cut. The server itself allows 300.
      - --entrypoints.websecure.transport.respondingtimeouts.readtimeout=300s
      - --certificatesresolvers.letsencrypt.acme.email=${ACME_EMAIL:?set ACME_EMAIL to your address, for the certificate account}
      - --certificatesresolvers.letsencrypt.acme.storage=/certificates/acme.json
      - --certificatesresolvers.letsencrypt.acme.httpchallenge.entrypoint=web
    # Swarm's routing mesh would hide the client's address, and all visitors would share one rate limit.
    ports:
      - { target: 80, published: 80, mode: host }
      - { target: 443, published: 443, mode: host }
    networks: [proxy]
    volumes:
      - /var/run/docker.sock:/var/run/docker.sock:ro
      - certificates:/certificates
    logging:
      driver: json-file
      options: { max-size: 10m, max-file: "3" }
    deploy:
      placement:
        # The ports and the certificates belong to one machine, and only a manager can list services.
        constraints:
          - node.role == manager
          - node.hostname == ${TRAEFIK_NODE:?set TRAEFIK_NODE to the host name of the manager that your domain points at}

networks:
  proxy:
    name: ${TRAEFIK_NETWORK:-traefik-public}
    external: true

volumes:
  certificates: {}
