import swagger from '@fastify/swagger'
import { Validator } from '@seriousme/openapi-schema-validator'
import Fastify from 'fastify'
import formvet from 'formvet/fastify'
import { expect, test } from 'vitest'
import { TEXT_RULES } from '../support/rule-table.js'
import { SHAPES, tree } from '../support/shapes.js'

const handler = async (request) => request.validation.values

async function appWith(openapi, options) {
  const app = Fastify()
  await app.register(
    swagger,
    openapi === '2.0' ? {} : { openapi: { openapi, info: { title: 'Shop', version: '1' } } },
  )
  await app.register(formvet, options)
  return app
}

test.each(['3.0.3', '3.1.0'])(
  'routes appear in a valid OpenAPI %s document, and Ajv does not enforce them',
  async (version) => {
    const app = await appWith(version)
    const order = [
      ['id', ['NOT_NULL', 'UINT'], { in: 'params' }],
      ['dry', ['BOOL'], { in: 'query' }],
      ['key', ['NOT_NULL'], { in: 'headers', from: 'x-key' }],
      ['items.*.qty', ['NOT_NULL', 'POSITIVE_NUM'], { label: 'Quantity' }],
    ]
    app.post('/orders/:id', { validate: order, onInvalid: 'reject', schema: { summary: 'Order' } }, handler)
    app.get(
      '/search',
      {
        validate: [
          ['price.max', ['NOT_NULL', 'UINT']],
          ['tags', [], { multiple: true }],
        ],
      },
      handler,
    )
    app.post('/avatar', { validate: [['photo', ['NOT_NULL', 'FILE']]] }, handler)
    app.post('/all', { validate: TEXT_RULES.map(([rule], index) => [`f${index}`, [rule]]) }, handler)
    app.route({ method: ['GET', 'POST'], url: '/both', validate: [['q', []]], handler })
    app.delete('/notes', { validate: [['before', ['DATE']]] }, handler)
    await app.ready()

    const document = JSON.parse(JSON.stringify(app.swagger()))
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
    const { summary, parameters, requestBody, responses } = document.paths['/orders/{id}'].post
    expect(summary).toBe('Order')
    expect(parameters.map((each) => `${each.in} ${each.name} ${each.required}`).sort()).toEqual([
      'header x-key true',
      'path id true',
      'query dry false',
    ])
    expect(Object.keys(requestBody.content)).toEqual([
      'application/json',
      'application/x-www-form-urlencoded',
    ])
    expect(
      requestBody.content['application/json'].schema.properties.items.items.properties.qty,
    ).toMatchObject({ type: 'number', title: 'Quantity' })
    expect(Object.keys(responses[422].content)).toEqual(['application/problem+json'])
    expect(document.paths['/search'].get.parameters.map(({ name }) => name)).toEqual(['price.max', 'tags'])
    expect(Object.keys(document.paths['/avatar'].post.requestBody.content)).toEqual(['multipart/form-data'])
    expect(document.paths['/notes'].delete.parameters).toMatchObject([{ in: 'query', name: 'before' }])
    expect(document.paths['/both'].get.description).toMatch(/in the query/)

    expect((await app.inject('/search?price.max=x')).json()).toEqual({ tags: [] })
  },
)

test("the app's own transforms and schemas are kept", async () => {
  const app = await appWith('3.1.0', {
    swaggerTransform: ({ schema, url }) => ({ url, schema: { ...schema, hide: url === '/hidden' } }),
  })
  const validate = [['a', []]]
  const querystring = { type: 'object', properties: { b: { type: 'integer' } } }
  app.get('/hidden', { validate }, handler)
  app.get(
    '/own',
    {
      validate,
      config: { swaggerTransform: ({ schema }) => ({ schema, url: '/renamed' }) },
      schema: { querystring },
    },
    handler,
  )
  app.get('/off', { validate, config: { swaggerTransform: false } }, handler)
  await app.ready()
  const { paths } = app.swagger()
  expect(Object.keys(paths)).toEqual(['/renamed', '/off'])
  expect([paths['/renamed'].get.parameters.map(({ name }) => name), paths['/off'].get.parameters]).toEqual([
    ['a', 'b'],
    undefined,
  ])
  expect((await app.inject('/own?b=x')).statusCode).toBe(400)
})

async function validDocument(app) {
  await app.ready()
  const document = JSON.parse(JSON.stringify(app.swagger()))
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
  return document
}

test('Swagger 2 gets a valid document', async () => {
  const app = await appWith('2.0')
  const fields = [
    ...TEXT_RULES.flatMap(([rule], index) => [
      [`f${index}`, [rule], { label: 'Field' }],
      [`m${index}.*`, [rule]],
    ]),
    ['items.*.qty', ['NOT_NULL', 'UINT']],
    ['grid.*.*', ['UINT'], { label: 'Cell' }],
    ['tags', [], { multiple: true }],
    ['age', ['UINT']],
  ]
  const elsewhere = [
    ['id', ['NOT_NULL', 'UINT'], { in: 'params' }],
    ['accepts', [], { in: 'headers', multiple: true }],
  ]
  app.post('/json/:id', { validate: [...fields, ...elsewhere], onInvalid: 'reject' }, handler)
  app.get('/query', { validate: fields }, handler)
  app.post('/files', { validate: [...fields, ['photos', ['FILE'], { multiple: true }]] }, handler)
  const { paths } = await validDocument(app)

  const named = ({ parameters }, name) => parameters.find((each) => each.name === name)
  const { post } = paths['/json/{id}']
  expect(named(post, 'body').schema.properties.age).toMatchObject({ type: 'integer', 'x-nullable': true })
  expect(post.responses[422].schema.required).toContain('errors')
  expect(post.produces).toContain('application/problem+json')
  expect(named(paths['/query'].get, 'tags')).toMatchObject({ type: 'array', collectionFormat: 'multi' })
  expect(named(paths['/query'].get, 'items.0.qty')).toMatchObject({ in: 'query', type: 'integer' })
  expect(named(paths['/files'].post, 'photos')).toMatchObject({ in: 'formData', type: 'file' })
})

const KEYWORDS =
  `$id $ref $schema definitions const contentEncoding patternProperties nullable properties type
  items required enum anyOf examples content default`.split(/\s+/)

test.each(['2.0', '3.0.3', '3.1.0'])(
  'in %s, a field named as a keyword is shown or named',
  async (version) => {
    const app = await appWith(version)
    for (const [index, name] of KEYWORDS.entries()) {
      const validate = [
        [name, ['NOT_NULL'], { description: 'Marked' }],
        [`rows.*.${name}`, []],
        ['other', [], { description: 'Kept', data: { [name]: { a: 1 } } }],
      ]
      app.get(`/${index}`, { validate }, handler)
      app.post(`/${index}`, { validate }, handler)
    }
    const { paths } = await validDocument(app)
    for (const [index, name] of KEYWORDS.entries()) {
      for (const { description = '', parameters = [], requestBody } of Object.values(paths[`/${index}`])) {
        const body = (
          requestBody?.content['application/json'] ?? parameters.find((each) => each.in === 'body')
        )?.schema
        const shown = (key) =>
          (body?.properties[key] ?? parameters.find((each) => each.name === key))?.description
        expect([name, shown('other')]).toEqual([name, 'Kept'])
        expect([name, shown(name)]).toEqual([
          name,
          description.includes(`\`${name}\``) ? undefined : 'Marked',
        ])
      }
    }
    expect(paths['/0'].post.description).toContain('`$id`, `rows.*.$id`')
  },
)

test.each(['2.0', '3.0.3', '3.1.0'])(
  'every shape leaves a %s document valid, with references that resolve',
  async (version) => {
    const app = await appWith(version)
    const specs = { ...SHAPES, tree: [tree.fields.map(({ key, rules }) => [key, rules])] }
    for (const [name, [validate]] of Object.entries(specs)) {
      const url = `/${name.replaceAll(' ', '-')}`
      app.post(url, { validate }, handler)
      app.get(url, { validate }, handler)
      app.put(url, { validate, schema: { consumes: ['application/x-www-form-urlencoded'] } }, handler)
    }
    await app.ready()
    const text = JSON.stringify(app.swagger())
    const document = JSON.parse(text)
    expect(await new Validator().validate(JSON.parse(text))).toEqual({ valid: true })
    const targets = [...text.matchAll(/"\$ref":"#\/(.*?)"/g)].map(([, path]) =>
      path.split('/').reduce((holder, name) => holder[name], document),
    )
    expect(new Set(targets.map(({ required }) => String(required)))).toEqual(new Set(['name']))

    const bodyOf = (url) => {
      const { requestBody, parameters } = document.paths[url].post
      return (requestBody?.content['application/json'] ?? parameters[0]).schema
    }
    expect(bodyOf('/list-at-the-top')).toMatchObject({ type: 'array', maxItems: 2 })
    expect(bodyOf('/map').properties.qty.additionalProperties).toMatchObject({ minimum: 0 })
    expect(bodyOf('/tree').properties.kids.items).toHaveProperty('$ref')
    expect(bodyOf('/union-at-the-top')[version === '2.0' ? 'x-oneOf' : 'oneOf']).toHaveLength(2)
    expect(
      document.paths['/union-at-the-top'].get.parameters.map(({ name, required }) => [name, required]),
    ).toEqual([
      ['id', false],
      ['number', false],
      ['kind', true],
      ['iban', false],
    ])
    expect(document.paths['/map'].get.description).toMatch(/cannot show: `qty`/)
  },
)
