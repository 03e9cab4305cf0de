import type { Language } from '@shared/languages'
import type { MethodId } from '@shared/methods'
import { personIdSchema, personNameSchema, pinSchema } from '@shared/people'
import { Problem } from '@shared/problem'
import type { Source } from '@shared/source'
import type { Entry } from '../galleries/entry'
import { hashPin } from '../verify/pin'
import { requireSameSourceKind } from '../verify/source'
import { SimilarId, namesakesOf } from '../people/namesakes'
import { requirePin } from '../people/require-pin'
import { type Workspace, unknownPerson } from '../session/workspace'
import { validated } from '../validation'
import { consentTo, currentConsentForms } from './consent'
import type { ValidatedEnrollment } from './enrollment-progress'
import { renewOutdatedTemplates } from './renewal'

export interface EnrollmentRequest {
  id: string
  name?: string
  /** A PIN to give them. */
  pin?: string
  /** Vouches for these recordings, so that none is held. It needs the PIN that the person has, if any. */
  samePerson?: { pin?: string }
  /** Confirms a new ID that looks like one already enrolled. */
  differentPerson?: boolean
  /** By default the person's own, or for someone new the station's. */
  method?: MethodId
  /** True needs someone enrolled and false someone new. Left out, either will do. */
  addVisit?: boolean
  /** Of the text that the person agreed to. */
  consentVersion: string
  /** To remember for them. */
  language?: Language
  source: Source
}

/** Checks a request before any signal is taken, and notes the time of consent. */
export async function validateEnrollment(
  workspace: Workspace,
  request: EnrollmentRequest,
): Promise<ValidatedEnrollment> {
  workspace.require(['operator'])
  const { source, addVisit } = request
  const id = validated(personIdSchema, request.id, 'The ID')
  const name = validated(personNameSchema.optional(), request.name, 'The name')
  const pin = validated(pinSchema.optional(), request.pin, 'The PIN')
  const settings = await workspace.settings()
  const text = currentConsentForms(settings).find(({ version }) => version === request.consentVersion)
  if (!text) {
    throw new Problem('needs-consent', 'Consent to the current text is missing; show it to the person and ask again.')
  }
  if (workspace.demo && source !== 'simulated') {
    throw new Problem(
      'forbidden',
      'The demo station takes only simulated signal; leave the demo to enroll real people.',
    )
  }

  await renewOutdatedTemplates(workspace)
  const person = await workspace.registry.people.find(id)
  if (!person && addVisit === true) throw unknownPerson(id)
  if (person && addVisit === false) {
    throw new Problem('already-exists', `"${id}" is enrolled already; add a visit, or choose another ID.`)
  }
  if (person) requireSameSourceKind(person, source)
  if (person?.pinHash && pin) {
    throw new Problem('forbidden', `"${id}" has a PIN already; leave it out, or have an administrator change it.`)
  }
  if (person && pin && !workspace.account.roles.includes('administrator')) {
    throw new Problem(
      'forbidden',
      `Only an administrator can give "${id}" a PIN, since they are enrolled; leave it out.`,
    )
  }
  if (person && request.samePerson) await requirePin(workspace, person, request.samePerson.pin)
  const namesakes = person ? [] : await namesakesOf(workspace, id)
  if (namesakes.length > 0 && !request.differentPerson) throw new SimilarId(id, namesakes[0])
  const entry = person && (await workspace.registry.templates.get<Entry>(person.uid))
  const template = entry?.template.template ?? null
  const method = request.method ?? template?.setup.method ?? settings.method
  return {
    id,
    name,
    pinHash: pin ? await hashPin(pin) : null,
    method,
    consent: consentTo(text),
    consentForm: text,
    language: request.language,
    source,
    person,
    template,
    samePerson: request.samePerson !== undefined,
    namesakes: namesakes.map(({ uid }) => uid),
  }
}
