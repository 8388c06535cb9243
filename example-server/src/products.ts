export const PRODUCTS = [
  { sku: 'sencha', kind: 'green', price: 1200 },
  { sku: 'matcha', kind: 'green', price: 2400 },
  { sku: 'assam', kind: 'black', price: 900 },
  { sku: 'darjeeling', kind: 'black', price: 1800 },
  { sku: 'teapot', kind: 'wares', price: 5600 },
] as const
