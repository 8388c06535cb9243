import { defineForm } from 'formvet'
import { expect, test } from 'vitest'
import { PNG, summary } from '../support/forms.js'

const file = (name, type, bytes = PNG) => new File([bytes], name, { type })

async function sent(spec, ...pairs) {
  const data = new FormData()
  for (const [name, value] of pairs) data.append(name, value)
  return defineForm(spec).checkAsync(data)
}

test('the value is an Upload', async () => {
  const photo = file('猫.png', 'image/png')
  const { values } = await sent([['user.photo', ['FILE']]], ['user[photo]', photo])
  expect(JSON.stringify(values)).toBe('{"user":{"photo":{"name":"猫.png","type":"image/png","size":12}}}')
  expect(await values.user.photo.bytes()).toEqual(PNG)
  expect(values.user.photo.raw).toBe(photo)
})

test.each([
  [['FILE_SIZE', 12, 12], file('a', ''), true],
  [['FILE_SIZE', 11], file('a', ''), false],
  [['FILE_SIZE', '*', 13], file('a', ''), false],
  [['FILE_MIME', 'Text/Plain'], file('a', 'text/plain; charset=x'), true],
  [['FILE_MIME', 'image/*'], file('a', 'image/gif'), true],
  [['FILE_MIME', 'image/*', /pdf$/], file('a', 'text/image'), false],
  [['FILE_MIME', /PDF$/], file('a', 'application/pdf'), true],
  [['FILE_EXT', 'png', '.tar.gz'], file('A.TAR.GZ', ''), true],
  [['FILE_EXT', 'png'], file('apng', ''), false],
  [['FILE_SIGNATURE', 'image/png'], file('a.txt', 'text/plain'), true],
  [['FILE_SIGNATURE', 'image/*'], file('a.png', 'image/png', '<script>'), false],
  [['FILE_SIGNATURE', 'image/*'], file('a.png', 'image/png', ''), false],
])('%j on case %#', async (rule, upload, passes) => {
  expect((await sent([['f', [rule]]], ['f', upload])).error('f')).toEqual(passes ? [] : [rule[0]])
})

test('an untouched file input is empty, and a named file of no bytes is not', async () => {
  const spec = [['f', ['NOT_NULL', 'FILE']]]
  expect((await sent(spec, ['f', file('', '', '')])).missing()).toEqual(['f'])
  expect((await sent(spec, ['f', file('a', '', '')])).success).toBe(true)
})

test('files and text do not pass for each other', async () => {
  const spec = [
    ['f', ['FILE']],
    ['g', [['FILE_SIZE', 9]]],
    ['t', []],
    ['o.name', []],
  ]
  const results = await sent(
    spec,
    ['f', 'a.png'],
    ['g[name]', 'a'],
    ['t', file('a', '')],
    ['o', file('a', '')],
  )
  expect(summary(results).errors).toEqual({ f: ['FILE'], g: ['FILE'], t: ['SCALAR'], o: ['OBJECT'] })
})

test('several files need multiple, and COUNT counts them', async () => {
  const two = [
    ['f', file('a.png', '')],
    ['f', file('b.gif', '')],
    ['f', file('', '', '')],
  ]
  expect((await sent([['f', ['FILE']]], ...two)).error('f')).toEqual(['SCALAR'])
  expect((await sent([['f', ['FILE', ['COUNT', 2, 2]], { multiple: true }]], ...two)).values.f).toHaveLength(
    2,
  )
  const strict = [
    [
      'f',
      [
        ['COUNT', 3],
        ['FILE_EXT', 'png'],
      ],
      { multiple: true },
    ],
  ]
  expect((await sent(strict, ...two)).error('f')).toEqual(['COUNT', 'FILE_EXT'])
})
