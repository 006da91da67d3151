# One image for all six services and the CLI. From the project's root: docker build -f deploy/Dockerfile -t stowage .
FROM node:24-slim AS build
WORKDIR /build
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit
COPY tsconfig.base.json ./
COPY bin bin
COPY tools tools
COPY libs libs
COPY apps apps
RUN node tools/build.js

FROM node:24-slim AS dependencies
WORKDIR /build
COPY package.json package-lock.json .npmrc ./
# The optional ones hold the Postgres of local mode.
RUN npm ci --ignore-scripts --no-audit --omit=dev --omit=optional

FROM node:24-slim
# `stowage sync` fetches repositories with these.
RUN apt-get update && apt-get install --yes --no-install-recommends ca-certificates git openssh-client && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=dependencies /build/node_modules node_modules
COPY --from=build /build/dist dist
COPY bin bin
COPY package.json LICENSE deploy/make-secrets.js ./
ENV NODE_ENV=production
USER 1000:1000
EXPOSE 7420
CMD ["node", "dist/gateway.js"]
