# A whole configuration for Prometheus. To add ShadowRC to your own, take the last two sections.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  # One job for each service, and one target for each JVM that has the option prometheus=PORT.
  - job_name: shadowrc
    static_configs:
      - targets: ["127.0.0.1:9464", "127.0.0.1:9465"]
