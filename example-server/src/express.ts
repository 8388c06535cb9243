// The sign-up route on Express, with the same form.
import express from 'express'
import { formBody, validate } from 'formvet/express'
import { en, ja } from 'formvet/messages'
import multer from 'multer'
import { AVATAR_BYTES, signup } from './signup-form.js'

const uploads = multer({ defParamCharset: 'utf8', limits: { fileSize: 2 * AVATAR_BYTES, files: 1 } })

export const app = express().use(express.json(), formBody())

app.post('/signup', uploads.any(), validate(signup, { messages: [en, ja] }), (request, response) => {
  if (request.validation.hasError) return response.status(422).json({ errors: request.validation.issues })
  const { password, ...member } = request.validation.values
  return response.json(member)
})
