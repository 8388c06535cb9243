/** The media type that file-type reads in the bytes. The library is large, so only a form that gets a file loads it. */
export async function libraryTypeOf(bytes: Uint8Array): Promise<string | undefined> {
  const { fileTypeFromBuffer } = await import('file-type/core')
  // It throws on some broken files. Those are the visitor's fault, and no error of the server.
  const found = await fileTypeFromBuffer(bytes).catch(() => undefined)
  return found?.mime.split(';', 1)[0]?.toLowerCase()
}
