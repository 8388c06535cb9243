import { sValidator } from '@hono/standard-validator'
import { defineForm } from 'formvet'
import 'formvet/file-types'
import { ja } from 'formvet/messages'
import 'formvet/schema'
import { Hono } from 'hono'
import { useParts } from './parts.js'

const profile = defineForm(
  [
    ['age', ['NOT_NULL', 'UINT']],
    ['scan', [['FILE_SIGNATURE', 'application/pdf']]],
  ],
  { messages: [ja] },
)

export default new Hono()
  .post('/', sValidator('form', profile), (c) => {
    const { age, scan } = c.req.valid('form')
    return c.json({ next: age + 1, size: scan?.size })
  })
  .get('/parts', async (c) => c.json(await useParts()))
