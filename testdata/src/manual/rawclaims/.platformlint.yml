rawclaims:
  claims: [userId, tenantId]
