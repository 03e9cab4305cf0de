export const DATASET_DESCRIPTION = {
  Name: 'Thoughtprint export',
  BIDSVersion: '1.8.0',
  DatasetType: 'raw',
  // The station does not know who will publish the data, and the validator asks for more than one author.
  Authors: ['[First author]', '[Further authors]'],
  GeneratedBy: [{ Name: 'Thoughtprint' }],
}

export const README = `EEG exported from Thoughtprint

Each subject is one person, each session a visit, and each run one recording of a task. The signal is in microvolts,
and Thoughtprint has not filtered it. A break in a recording is marked "BAD boundary" in its BDF+ file. Signal that was
simulated begins with the event "simulated signal".

These files are not encrypted, and EEG can identify a person even under a pseudonym. Before sharing them, check that
each person's consent allows it, and add the authors and a licence to dataset_description.json.
`

export const EVENT_COLUMNS = {
  sample: { Description: 'The sample at which the event begins, counted from 0.' },
  trial_type: { Description: 'The task at the start of a recording, the onset of a picture, or an imported marker.' },
}

export const OTHER_CHANNEL_COUNTS = {
  ECGChannelCount: 0,
  EMGChannelCount: 0,
  EOGChannelCount: 0,
  MiscChannelCount: 0,
  TriggerChannelCount: 0,
}

/** Fields that BIDS recommends, and that an export does not know or must not tell. */
export const NOT_RECORDED = Object.fromEntries(
  [
    'Instructions',
    'InstitutionName',
    'InstitutionAddress',
    'InstitutionalDepartmentName',
    'Manufacturer',
    'ManufacturersModelName',
    'SoftwareVersions',
    'DeviceSerialNumber',
    'CapManufacturer',
    'CapManufacturersModelName',
    'EEGGround',
    'HardwareFilters',
    'SubjectArtefactDescription',
  ].map((field) => [field, 'n/a']),
)
