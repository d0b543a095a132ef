# Whatever runs, runs on the builder's CPU: the last stage only copies. So a build for another CPU needs no emulation.
FROM --platform=$BUILDPLATFORM node:24-bookworm-slim AS pnpm
WORKDIR /app
COPY package.json pnpm-lock.yaml pnpm-workspace.yaml ./
RUN npm install --global "$(node -p "require('./package.json').packageManager.split('+')[0]")"

FROM pnpm AS packages
ARG TARGETARCH
RUN pnpm install --prod --frozen-lockfile --ignore-scripts \
  --os linux --libc glibc --cpu "$(echo "$TARGETARCH" | sed s/amd64/x64/)"

FROM pnpm AS build
RUN pnpm install --frozen-lockfile --ignore-scripts
COPY tsconfig.json ./
COPY src src
COPY assets assets
COPY public public
# The checkout's own modes could hide files from the user who runs the server.
RUN node_modules/.bin/tsc && chmod -R a+rX package.json assets public && mkdir /empty

FROM node:24-bookworm-slim
# Encodes share libuv's threads with file reads.
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3456 CACHE_DIR=/app/.cache UV_THREADPOOL_SIZE=8
WORKDIR /app
# A new volume takes its owner from this folder.
COPY --from=build --chown=node:node /empty .cache
COPY --from=packages /app/node_modules node_modules
COPY --from=build /app/package.json ./
COPY --from=build /app/assets assets
COPY --from=build /app/public public
COPY --from=build /app/dist dist
USER node
EXPOSE 3456
HEALTHCHECK --interval=10s --timeout=10s --start-period=60s --retries=3 \
  CMD ["node", "-e", "http.get({ host: '127.0.0.1', port: process.env.PORT, path: '/health' }, (answer) => process.exit(answer.statusCode === 200 ? 0 : 1))"]
ENTRYPOINT ["node", "dist/cli/main.js"]
CMD ["serve"]
