import type { ConsentForm, KeptConsentForm } from '@shared/consent'
import type { Transaction } from '../../registry'

const KEPT_FORMS = 'consent-forms'

/** Oldest first. */
export async function keptConsentForms({ settings }: Transaction): Promise<KeptConsentForm[]> {
  return (await settings.get<KeptConsentForm[]>(KEPT_FORMS)) ?? []
}

/** Keeps the words of each version for good, so that a person's record can always be read against them. */
export async function keepConsentForms(tx: Transaction, forms: readonly ConsentForm[]): Promise<void> {
  const kept = await keptConsentForms(tx)
  const keptAt = new Date().toISOString()
  const added = forms.filter(({ version }) => kept.every((form) => form.version !== version))
  if (added.length > 0) await tx.settings.set(KEPT_FORMS, [...kept, ...added.map((form) => ({ ...form, keptAt }))])
}
