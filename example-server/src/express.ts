// The sign-up page on Express, with the same form. It has no session: a post is answered with the page.
import express from 'express'
import type { Response } from 'express'
import { createValidator, formBody, liveScript } from 'formvet/express'
import { formView } from 'formvet/view'
import type { FormView } from 'formvet/view'
import multer from 'multer'
import { drawPage, OPTIONS, PAGE_HEADERS, STYLE, wantsJson } from './page.js'
import { AVATAR_BYTES, signup } from './signup-form.js'

const validate = createValidator({ ...OPTIONS, live: true })
const uploads = multer({
  defParamCharset: 'utf8',
  limits: { fileSize: 2 * AVATAR_BYTES, files: 1, parts: 50 },
})

const render = (response: Response, view: FormView, received?: object): Response =>
  response.set(PAGE_HEADERS).send(drawPage('signup', view, { links: ['signup'], received }))

export const app = express().use(express.json(), formBody())

app.get('/style.css', (_request, response) => response.sendFile(STYLE, { dotfiles: 'allow' }))
app.get('/live.js', liveScript)
app.get(['/', '/signup'], (request, response) =>
  render(response, formView(signup, { request, validator: validate })),
)

app.post('/signup', uploads.any(), validate(signup), (request, response) => {
  const { validation } = request
  if (validation.hasError) {
    response.status(422)
    return wantsJson(request)
      ? response.json({ errors: validation.issues })
      : render(response, formView(validation))
  }
  const { password, ...member } = validation.values
  return wantsJson(request) ? response.json(member) : render(response, formView(validation), member)
})
