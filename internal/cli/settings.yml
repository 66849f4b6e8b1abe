# Settings for platformlint. None is needed: wrappers, entities and tables are learned from the code.
# "platformlint explain" lists the rules, and each rule's page lists its settings.

disable: [] # analyzers or rules, such as softdelete/join
enable: [] # rules that are off by default, such as txpublish/no-outbox
exclude: [] # files that get no findings, such as "internal/legacy/**"
