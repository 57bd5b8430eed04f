# Debian 12, because its FFmpeg is the system build that the tests run on.
FROM node:26.13.1-bookworm-slim AS base
WORKDIR /app

FROM base AS build
COPY . .
RUN npm ci --ignore-scripts --no-audit --no-fund
RUN npm run prepare
# The workspaces are in the bundle by now, so only the root package's dependencies are needed.
RUN npm ci --ignore-scripts --no-audit --no-fund --omit=dev --workspaces=false
# So that no container downloads them for itself.
RUN BACKLINE_MODELS=/models node dist/backline.js models install

FROM base
RUN apt-get update \
  && apt-get install --yes --no-install-recommends ffmpeg \
  && rm -rf /var/lib/apt/lists/*
COPY --from=build /models /models
COPY --from=build /app/package.json /app/LICENSE /app/NOTICE.md ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/shared/database/migrations shared/database/migrations
COPY --from=build /app/examples examples
COPY --from=build /app/dist dist
RUN ln -s /app/dist/backline.js /usr/local/bin/backline \
  && install --directory --owner=node --group=node --mode=700 /data
ENV NODE_ENV=production BACKLINE_DATA=/data BACKLINE_MODELS=/models
USER node
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=8s --start-period=60s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:8000/ready').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["backline"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8000"]
