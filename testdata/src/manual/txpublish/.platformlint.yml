enable: [txpublish/no-outbox]
