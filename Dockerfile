# The standalone server. The build reads from WordPress: see docs/deploying.md.
FROM node:22-slim AS build
WORKDIR /app
ENV NEXT_TELEMETRY_DISABLED=1
COPY package.json package-lock.json* offprint*.tgz ./
RUN if [ -f package-lock.json ]; then npm ci; else npm install; fi
COPY . .
# These stay out of the image, but not out of the build's log, cache and provenance.
ARG WORDPRESS_URL
ARG SITE_URL
ARG OFFPRINT_PRERENDER
ARG OFFPRINT_POPULAR_FILE
ARG OFFPRINT_CONCURRENCY
ARG OFFPRINT_PASS_THROUGH
ARG OFFPRINT_DESIGN
ARG OFFPRINT_ACCOUNTS
ARG OFFPRINT_MEDIA_URL
ARG OFFPRINT_EMBED_HOSTS
# A secret is in none of those. WORDPRESS_URL may be one too, for when it holds a login.
RUN --mount=type=secret,id=OFFPRINT_SECRET --mount=type=secret,id=WORDPRESS_URL \
  for name in OFFPRINT_SECRET WORDPRESS_URL; do \
    if [ -s /run/secrets/$name ]; then export "$name=$(cat /run/secrets/$name)"; fi; \
  done \
  && : "${WORDPRESS_URL:?is needed as a build argument or secret}" "${SITE_URL:?is needed as a build argument}" \
  && { [ -n "$OFFPRINT_SECRET" ] || echo "Without the build secret OFFPRINT_SECRET, a page that a plugin closes by its URL may be prerendered."; } \
  && npm run build:standalone

FROM node:22-slim
WORKDIR /app
# Docker would set HOSTNAME to the container's name, and the server listens on what it says.
ENV HOSTNAME=0.0.0.0 PORT=3000 NEXT_TELEMETRY_DISABLED=1
COPY --from=build --chown=node:node /app/.next/standalone ./
USER node
EXPOSE 3000
HEALTHCHECK --interval=30s --timeout=15s --start-period=20s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["node", "--max-semi-space-size=16", "--heap-growing-percent=20", "server.js"]
