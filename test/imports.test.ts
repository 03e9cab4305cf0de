import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { dirname, join, relative, resolve } from 'node:path'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { aliases } from '../aliases.mts'

type Imports = Map<string, string[]>

const sourcesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(ts|vue)$/.test(name))
    .map((name) => join(folder, name))

/** The source files that a file imports or re-exports, be it for a type alone or on demand. */
function importsOf(file: string) {
  const text = readFileSync(file, 'utf8')
  const script = file.endsWith('.vue') ? text.slice(0, text.lastIndexOf('</script>')) : text
  return ts.preProcessFile(script).importedFiles.flatMap(({ fileName }) => {
    const [first, ...rest] = fileName.split('/')
    const folder = first.startsWith('.') ? resolve(dirname(file), first) : aliases[first]
    if (!folder) return []
    const path = relative('.', join(folder, ...rest))
    return [`${path}.ts`, join(path, 'index.ts')].find(existsSync) ?? path
  })
}

function circlesIn(imports: Imports) {
  const circles: string[] = []
  const visited = new Set<string>()
  function visit(file: string, path: string[]) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '))
    if (visited.has(file)) return
    visited.add(file)
    for (const next of imports.get(file) ?? []) visit(next, [...path, file])
  }
  for (const file of imports.keys()) visit(file, [])
  return circles
}

it('has no circle of imports', () => {
  const files = ['src-kernels', 'src-main', 'src-renderer', 'src-shared'].flatMap(sourcesIn)
  expect(circlesIn(new Map(files.map((file) => [file, importsOf(file)])))).toEqual([])
})
