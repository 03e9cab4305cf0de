import { XMLParser } from 'fast-xml-parser'

/** An element's text, or its children by name. */
export type XmlElement = string | { [name: string]: XmlElement[] }

const parser = new XMLParser({
  isArray: () => true,
  parseTagValue: false,
  ignoreDeclaration: true,
  // Without this, characters that are given by number stay undecoded.
  htmlEntities: true,
})

/** A well-formed document, or undefined. One that declares entities is refused, since they may expand without bound. */
export function parseXml(xml: string): XmlElement | undefined {
  try {
    return /<!DOCTYPE/i.test(xml) ? undefined : (parser.parse(xml, true) as XmlElement)
  } catch {
    return undefined
  }
}

export function childrenOf(element: XmlElement | undefined, name: string): XmlElement[] {
  return typeof element === 'object' && Array.isArray(element[name]) ? element[name] : []
}

export function childOf(element: XmlElement | undefined, name: string): XmlElement | undefined {
  return childrenOf(element, name).at(0)
}
