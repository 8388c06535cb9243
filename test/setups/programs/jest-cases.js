const request = require('supertest')

/** The same tests for Jest and ts-jest, given the two programs as each has loaded them. */
module.exports = ({ onExpress, onFastify, useEntries }, { useParts }) => {
  test('entries', () =>
    expect(Object.entries(useEntries()).filter(([, works]) => works !== true)).toEqual([]))

  test('parts', async () => expect(await useParts()).toEqual(require('./parts.json')))

  test.each([
    ['Fastify', async () => (await onFastify()).server],
    ['Express', async () => require('node:http').createServer(onExpress)],
  ])('%s', async (_, start) => {
    const server = await start()
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve))
    const post = async (type, body) =>
      (await request(server).post('/').set({ 'content-type': type, 'accept-language': 'ja' }).send(body)).body
    const FORM = 'application/x-www-form-urlencoded'
    try {
      expect(await post(`${FORM}; charset=Shift_JIS`, 'name=%8ER%93c&price=5')).toEqual({
        name: '山田',
        price: 5,
      })
      expect(await post(FORM, 'price=5')).toEqual(['nameを入力してください'])
    } finally {
      server.close()
    }
  })

  // Jest runs a test in a realm of its own, where what Node makes is no instance of the test's Object or Array.
  test("values from Node's realm", async () => {
    const { check, parseForm } = require('formvet')
    const sent = await new Response('{"rows":[{"n":"1"}],"free":{"a":[1]}}').json()
    const spec = [
      ['rows.*.n', ['INT']],
      ['free', ['JSON_VALUE']],
    ]
    expect(check(sent, spec).values).toEqual({ rows: [{ n: 1 }], free: { a: [1] } })
    expect(check(new URLSearchParams('n=1'), [['n', ['INT']]]).values).toEqual({ n: 1 })
    expect(parseForm(Buffer.from('a=b')).a).toBe('b')
    expect(parseForm(new TextEncoder().encode('a=b')).a).toBe('b')
  })
}
