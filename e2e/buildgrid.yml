# BuildGrid for test_remote.py, which fills in the fields in braces.
server:
  - !channel
    address: "{address}"
    insecure-mode: true

connections:
  - !sql-connection &sql
    connection-string: "{database}"
    connection-timeout: 60
    lock-timeout: 60

storages:
  - !disk-storage &storage
    path: "{storage}"

caches:
  - !lru-action-cache &cache
    storage: *storage
    max-cached-refs: 10000
    cache-failed-actions: false

schedulers:
  - !sql-scheduler &scheduler
    sql: *sql
    storage: *storage
    action-cache: *cache
    poll-interval: 0.1
    bot-poll-interval: 0.1
    assigners:
      - !priority-age-assigner
        interval: 0.1
        failure-backoff: 0.1
        jitter-factor: 0.1

instances:
  - name: ""
    services:
      - !action-cache
        cache: *cache
      - !execution
        scheduler: *scheduler
      - !cas
        storage: *storage
      - !bytestream
        storage: *storage

thread-pool-size: 100

# Bazel uploads Zig's thousands of headers at once. They must wait for a thread, not be refused.
maximum-concurrent-rpcs: 100000
