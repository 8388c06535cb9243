// Two pages that `view.html()` draws, each with post-redirect-get.
import type { FastifyInstance } from 'fastify'
import { formView } from 'formvet/view'
import { wantsJson } from './page.js'
import { HIDDEN, render } from './render.js'
import { takeLogin } from './rules.js'
import { csrfForPages, redirect, takeFlash } from './session.js'
import { profile, signup } from './signup-form.js'

const schema = { summary: 'Sign up', consumes: ['application/json', 'multipart/form-data'] }

export function signupRoutes(app: FastifyInstance): void {
  for (const path of ['/', '/signup'])
    app.get(path, HIDDEN, (request, reply) => {
      const saved = takeFlash(request, '/signup')?.saved
      return render(reply, 'signup', formView(signup, { request, saved }))
    })

  app.post(
    '/signup',
    { validate: signup, live: true, preHandler: csrfForPages, schema },
    async (request, reply) => {
      const { validation } = request
      if (validation.success) {
        const { password, ...member } = validation.values
        if (takeLogin(member.login)) {
          if (wantsJson(request)) return reply.send(member)
          await request.session.regenerate()
          request.session.member = member
          return redirect(reply, '/profile', member)
        }
        validation.setError('login', 'FREE_LOGIN')
      }
      return wantsJson(request)
        ? reply.code(422).send({ errors: validation.issues })
        : redirect(reply, '/signup')
    },
  )

  app.get('/profile', HIDDEN, (request, reply) => {
    const { member } = request.session
    if (!member) return reply.redirect('/signup')
    const { saved, received } = takeFlash(request, '/profile') ?? {}
    return render(reply, 'profile', formView(profile, { request, values: member, saved }), { received })
  })

  app.post(
    '/profile',
    { ...HIDDEN, validate: profile, live: true, preHandler: app.csrfProtection.bind(app) },
    (request, reply) => {
      const { session, validation } = request
      if (!session.member) return reply.redirect('/signup', 303)
      // `company` has no value while its `when` is false, and the old one must not stay.
      if (validation.success) session.member = { ...session.member, company: undefined, ...validation.values }
      return redirect(reply, '/profile', session.member)
    },
  )
}
