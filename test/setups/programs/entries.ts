// Every entry point, and the types that formvet adds to Fastify and Express.
import express = require('express')
import { fastify } from 'fastify'
import { check, createRegistry, defineForm, rule, SpecError } from 'formvet'
import type { Infer } from 'formvet'
import { parseOptions } from 'formvet/args'
import { formBody, validate } from 'formvet/express'
import formvet, { formvet as named } from 'formvet/fastify'
import 'formvet/file-types'
import 'formvet/live'
import { en, ja } from 'formvet/messages'
import { phoneRules } from 'formvet/phone'
import { toJsonSchema } from 'formvet/schema'
import { formView } from 'formvet/view'

declare module 'formvet' {
  interface Rules {
    YEN: { value: number }
  }
}

/** It compiles only if the two are the same, so `any` does not pass. */
const same = <A, B>(
  _: (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false,
) => {}

rule('YEN', { parent: 'UINT' })
const order = defineForm([
  ['name', ['NOT_NULL']],
  ['price', ['NOT_NULL', 'YEN']],
])
type Order = { name: string; price: number }
same<Infer<typeof order>, Order>(true)

export async function onFastify() {
  const app = fastify()
  await app.register(formvet, { messages: [en, ja] })
  app.post('/', { validate: order }, async ({ validation }) => {
    if (!validation.success) return validation.getErrorMessages()
    same<typeof validation.values, Order>(true)
    return validation.values
  })
  app.get('/', async (request) => request.validation?.success)
  await app.ready()
  return app
}

export const onExpress = express()
onExpress.use(formBody())
onExpress.post('/', validate(order, { messages: [en, ja] }), ({ validation }, response) => {
  if (!validation.success) return void response.json(validation.getErrorMessages())
  same<typeof validation.values, Order>(true)
  response.json(validation.values)
})
onExpress.get('/', (request, response) => void response.json(request.validation?.success))

export function useEntries() {
  const registry = createRegistry()
  phoneRules(registry)
  let mistake: unknown
  try {
    defineForm([['a', ['NO_SUCH_RULE']]])
  } catch (error) {
    mistake = error
  }
  return {
    args: parseOptions([['port', ['UINT']]], { argv: ['--port', '80'] }).values.port === 80,
    phone: check({ tel: '+81312345678' }, [['tel', ['PHONE']]], { registry }).success,
    schema: JSON.stringify(toJsonSchema(order)).includes('"price"'),
    view: formView(order).field('name').html().includes('name="name"'),
    plugin: formvet === named,
    mistake: mistake instanceof SpecError,
  }
}
