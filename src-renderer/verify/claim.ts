export interface Claim {
  kind: 'verify' | 'identify'
  id: string
  pin: string
  /** Who wears the demo station's simulated cap. */
  wearer: 'genuine' | 'colleague' | 'stranger'
}

/** The ID of the simulated person to put under the cap; null for an impostor. */
export function wearerOf({ id, wearer }: Claim, enrolled: readonly { id: string }[]): string | null {
  if (wearer === 'stranger') return null
  if (wearer === 'genuine') return id
  const next = enrolled[(enrolled.findIndex((person) => person.id === id) + 1) % enrolled.length]
  return next && next.id !== id ? next.id : null
}
