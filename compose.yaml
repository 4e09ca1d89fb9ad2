# The site, WordPress, MariaDB and Redis. The site's build reads from WordPress, so in two steps:
#
#   docker compose run --rm setup
#   docker compose up --detach --build
#
# docs/deploying.md lists the variables that .env needs.

x-wordpress: &wordpress
  environment: &wordpress-environment
    WORDPRESS_DB_HOST: database
    WORDPRESS_DB_NAME: wordpress
    WORDPRESS_DB_USER: wordpress
    WORDPRESS_DB_PASSWORD: ${DATABASE_PASSWORD:?Set it in .env}
    SITE_URL: ${SITE_URL:-http://localhost:3000}
    OFFPRINT_SECRET: ${OFFPRINT_SECRET:?Set it in .env}
    WORDPRESS_CONFIG_EXTRA: |
      define( 'OFFPRINT_SITE_URL', getenv( 'SITE_URL' ) );
      define( 'OFFPRINT_SECRET', getenv( 'OFFPRINT_SECRET' ) );
      define( 'OFFPRINT_WEBHOOK_URL', 'http://site:3000/api/revalidate' );
  volumes:
    - wordpress:/var/www/html
    # Linked in by setup. A mount inside the volume would leave its folders to root.
    - ./wordpress/plugin:/opt/offprint:ro

services:
  site:
    build:
      context: .
      # A build is outside Compose's network, so it reaches WordPress by the published port.
      network: host
      args:
        WORDPRESS_URL: http://127.0.0.1:8080
        SITE_URL: ${SITE_URL:-http://localhost:3000}
        OFFPRINT_PRERENDER: ${OFFPRINT_PRERENDER:-}
        OFFPRINT_PASS_THROUGH: ${OFFPRINT_PASS_THROUGH:-}
        OFFPRINT_DESIGN: ${OFFPRINT_DESIGN:-}
        OFFPRINT_ACCOUNTS: ${OFFPRINT_ACCOUNTS:-}
      secrets: [OFFPRINT_SECRET]
    environment:
      WORDPRESS_URL: http://wordpress
      SITE_URL: ${SITE_URL:-http://localhost:3000}
      OFFPRINT_SECRET: ${OFFPRINT_SECRET:?Set it in .env}
      REDIS_URL: redis://redis:6379
    ports:
      - 127.0.0.1:3000:3000
    depends_on:
      - redis
      - wordpress
    restart: unless-stopped

  wordpress:
    <<: *wordpress
    image: wordpress:apache
    # WordPress asks itself, at ADMIN_URL's port, to deliver changes and to run its cron.
    command: [apache2-foreground, -c, Listen 8080]
    ports:
      - 127.0.0.1:8080:80
    depends_on:
      database:
        condition: service_healthy
    healthcheck:
      test: curl --silent --output /dev/null http://127.0.0.1/wp-login.php
      interval: 5s
      retries: 24
    restart: unless-stopped

  # Installs WordPress and both plugins. It leaves alone what is already there.
  setup:
    <<: *wordpress
    image: wordpress:cli
    profiles: [setup]
    # The user who owns WordPress's files in the other image.
    user: '33:33'
    environment:
      <<: *wordpress-environment
      HOME: /tmp
      ADMIN_URL: ${ADMIN_URL:-http://localhost:8080}
      ADMIN_EMAIL: ${ADMIN_EMAIL:?Set it in .env}
    entrypoint: [sh, -ec]
    command:
      - |
        if ! wp core is-installed; then
          wp core install --url="$$ADMIN_URL" --title=Offprint --admin_user=admin --admin_email="$$ADMIN_EMAIL" --skip-email
          wp rewrite structure '/%postname%/'
        fi
        wp plugin is-installed wp-graphql || wp plugin install wp-graphql
        ln -sfn /opt/offprint wp-content/plugins/offprint
        wp plugin activate wp-graphql
        wp plugin activate offprint
    depends_on:
      wordpress:
        condition: service_healthy

  database:
    image: mariadb:11.4
    environment:
      MARIADB_DATABASE: wordpress
      MARIADB_USER: wordpress
      MARIADB_PASSWORD: ${DATABASE_PASSWORD:?Set it in .env}
      MARIADB_RANDOM_ROOT_PASSWORD: '1'
    volumes:
      - database:/var/lib/mysql
    healthcheck:
      test: healthcheck.sh --connect --innodb_initialized
      interval: 5s
      retries: 24
    restart: unless-stopped

  redis:
    image: redis:7-alpine
    command: redis-server --maxmemory 256mb --maxmemory-policy volatile-lru
    restart: unless-stopped

secrets:
  OFFPRINT_SECRET:
    environment: OFFPRINT_SECRET

volumes:
  database:
  wordpress:
