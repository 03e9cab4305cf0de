import type { ColumnDefinitionBuilder, CreateTableBuilder } from 'kysely'
import type { Migration } from './migration'

const required = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull()
const primary = (column: ColumnDefinitionBuilder): ColumnDefinitionBuilder => column.notNull().primaryKey()

export const FORMAT_1: Migration = {
  tables: {
    store: ['format'],
    key_slots: ['uid'],
    failed_sign_ins: ['uid'],
    site_values: ['name'],
    audit: ['sequence'],
    people: ['uid'],
    logs: ['person_uid', 'kind', 'position'],
    recordings: ['uid'],
    samples: ['recording_uid', 'part'],
    templates: ['person_uid'],
    features: ['person_uid'],
    removals: ['person_uid'],
  },

  async changeSchema(db, bytes) {
    const table = (name: string): CreateTableBuilder<string> => db.schema.createTable(name)
    const statements = [
      table('store')
        .addColumn('format', 'integer', required)
        .addColumn('key_id', 'text')
        .addColumn('revision', 'integer', required)
        .addColumn('first_revision', 'integer', required)
        .addColumn('unscrubbed', 'integer', required),
      table('key_slots').addColumn('uid', 'text', primary).addColumn('slot', bytes, required),
      table('failed_sign_ins')
        .addColumn('uid', 'text', primary)
        .addColumn('at', 'text', required)
        .addColumn('account_uid', 'text'),
      table('site_values').addColumn('name', 'text', primary).addColumn('sealed', bytes, required),
      table('audit').addColumn('sequence', 'integer', primary).addColumn('sealed', bytes, required),
      table('people')
        .addColumn('uid', 'text', primary)
        .addColumn('id_hash', 'text', (column) => column.notNull().unique())
        .addColumn('sealed_key', bytes, required)
        .addColumn('sealed_profile', bytes, required)
        .addColumn('sealed_ledger', bytes, required),
      table('logs')
        .addColumn('person_uid', 'text', required)
        .addColumn('kind', 'text', required)
        .addColumn('position', 'integer', required)
        .addColumn('sealed', bytes, required)
        .addPrimaryKeyConstraint('logs_key', ['person_uid', 'kind', 'position']),
      table('recordings')
        .addColumn('uid', 'text', primary)
        .addColumn('person_uid', 'text', required)
        .addColumn('expires_at', 'text')
        .addColumn('sealed', bytes, required)
        .addColumn('sealed_review', bytes, required),
      table('samples')
        .addColumn('recording_uid', 'text', required)
        .addColumn('part', 'integer', required)
        .addColumn('sealed', bytes, required)
        .addPrimaryKeyConstraint('samples_key', ['recording_uid', 'part']),
      table('templates')
        .addColumn('person_uid', 'text', primary)
        .addColumn('revision', 'integer', required)
        .addColumn('sealed', bytes, required),
      table('features').addColumn('person_uid', 'text', primary).addColumn('sealed', bytes, required),
      table('removals').addColumn('person_uid', 'text', primary).addColumn('revision', 'integer', required),
      db.schema.createIndex('recordings_by_person').on('recordings').column('person_uid'),
      db.schema.createIndex('recordings_by_expiry').on('recordings').column('expires_at'),
      db.schema.createIndex('templates_by_revision').on('templates').column('revision'),
    ]
    for (const statement of statements) await statement.execute()
  },
}
