package claims

const Secret = "secret"
