import type { Messages } from './en'

/** German, translated by a language model and not checked by a translator. */
export const de: Messages = {
  intro: {
    welcomeTitle: 'Willkommen',
    welcome:
      'Die Haube hört Ihrem Gehirn nur zu. Sie lösen einige kurze Aufgaben im Kopf, und jede wird vorher erklärt.',
    still:
      'Ein hoher Ton beginnt jede Aufnahme, ein tiefer beendet sie. Sitzen Sie dazwischen still, lockern Sie den Kiefer und sprechen Sie nicht.',
    blinkTitle: 'Blinzeln Sie ein paar Mal',
    blink: 'Diese Linien sind Ihr eigenes Signal. Jedes Blinzeln erzeugt darin eine große Welle.',
    blinkLesson: 'Die Welle verdeckt das Signal des Gehirns. Blinzeln Sie daher möglichst zwischen den Aufnahmen.',
    jawTitle: 'Zähne zusammenbeißen, dann lockerlassen',
    jaw: 'Ein angespannter Kiefer macht die Linien dick und zackig.',
    jawLesson: 'Lassen Sie den Kiefer locker, und die Linien beruhigen sich. Bleiben Sie während der Aufnahme so.',
  },
  tasks: {
    baseline: {
      title: 'Grundzustand',
      instruction: 'Entspannen Sie sich, sehen Sie auf das Kreuz und denken Sie an nichts Bestimmtes.',
      example: 'Zum Beispiel, als warteten Sie auf den Bus. Kommt ein Gedanke, lassen Sie ihn ziehen.',
      again: 'Entspannen Sie sich und sehen Sie auf das Kreuz.',
      reminder: 'Entspannen',
    },
    math: {
      title: 'Multiplikation',
      instruction:
        'Gleich erscheint eine Multiplikation. Rechnen Sie im Kopf, ohne zu sprechen. Sie müssen nicht fertig werden.',
      example: 'Hier könnten Sie denken: 12 mal 10 ist 120, und 12 mal 4 ist 48. Niemand fragt nach dem Ergebnis.',
      again: 'Rechnen Sie eine weitere im Kopf.',
      reminder: 'Still rechnen',
    },
    rotation: {
      title: 'Drehung',
      instruction: 'Sie prägen sich eine Würfelfigur ein. Wenn sie verschwindet, drehen Sie sie langsam im Kopf.',
      example: 'Stellen Sie sich zum Beispiel diese auf einem Drehteller vor, bis ihre Rückseite erscheint.',
      again: 'Eine neue Figur: einprägen, dann drehen.',
      reminder: 'Die Figur im Kopf drehen',
    },
    letter: {
      title: 'Brief',
      instruction: 'Verfassen Sie im Kopf einen Brief an einen Freund, ohne die Lippen zu bewegen.',
      example: 'Zum Beispiel: „Lieber Freund, du errätst nie, wo ich heute bin …“ Ihre Worte erfährt niemand.',
      again: 'Setzen Sie Ihren Brief fort.',
      reminder: 'Den Brief verfassen',
    },
    counting: {
      title: 'Zählen',
      instruction:
        'Stellen Sie sich eine Tafel vor. Darauf wird die 1 geschrieben und weggewischt, dann die 2 und so weiter. Sprechen Sie nicht mit.',
      example: 'Zum Beispiel wie auf dieser Tafel. Während der Aufnahme sehen Sie nur ein Kreuz.',
      again: 'Machen Sie bei Ihrer letzten Zahl weiter.',
      reminder: 'Schreiben, wischen, weiterschreiben',
    },
    'eyes-open': {
      title: 'Ruhe, Augen offen',
      instruction: 'Ruhen Sie mit offenen Augen und sehen Sie auf das Kreuz.',
      example: 'Zum Beispiel so, wie Sie aus dem Fenster schauen. Sie müssen nicht starren.',
      again: 'Augen offen, Blick auf das Kreuz.',
      reminder: 'Auf das Kreuz sehen',
    },
    'eyes-closed': {
      title: 'Ruhe, Augen geschlossen',
      instruction: 'Schließen Sie beim ersten Ton die Augen und ruhen Sie bis zum zweiten.',
      example: 'Zum Beispiel, als dösten Sie im Zug. Schließen Sie sie sanft, ohne zu kneifen.',
      again: 'Schließen Sie beim Ton die Augen.',
      reminder: 'Augen zu bis zum Ton',
    },
    picture: {
      title: 'Bilder',
      instruction:
        'Zeichnungen blitzen kurz auf. Benennen Sie jede im Stillen und blinzeln Sie nur dazwischen. Danach folgt eine Frage.',
      example: 'Wenn Sie zum Beispiel diese sehen, denken Sie „Uhr“.',
      again: 'Weitere Zeichnungen. Still benennen.',
    },
  },
  stage: {
    waitTitle: 'Einen Moment',
    idle: 'Sitzen Sie bequem und still.',
    checking: 'Sitzen Sie bequem, während das Signal geprüft wird.',
    pausedTitle: 'Angehalten',
    paused: 'Sitzen Sie bequem, bis es weitergeht.',
    breakTitle: 'Kurze Pause',
    blink: 'Blinzeln Sie jetzt, wenn Sie möchten.',
    openEyes: 'Öffnen Sie die Augen.',
    settle: 'Sitzen Sie still und lockern Sie den Kiefer.',
    retake: 'Dieser Durchgang wird wiederholt. Sitzen Sie still und lockern Sie den Kiefer.',
    study: 'Prägen Sie sich die Figur ein, bis Sie sie mit geschlossenen Augen vor sich sähen.',
    question: 'Welche davon haben Sie gerade gesehen?',
    recognised: 'Ja, genau diese.',
    missed: 'Leider nicht getroffen. Benennen Sie jede Zeichnung im Stillen.',
    practiceGood: 'Die Übung hat gut geklappt. Machen Sie es genauso, sobald Sie bereit sind.',
    practicePoor:
      'Das Signal war bei der Übung gestört. Sitzen Sie still, lockern Sie den Kiefer und blinzeln Sie weniger.',
    doneTitle: 'Vielen Dank',
    done: 'Das war alles. Sie können sich entspannen.',
    trial: 'Durchgang {number} von {of}',
    practice: 'Übung: wird nicht gespeichert',
    readyKey: 'Oder drücken Sie die Leertaste',
  },
  actions: {
    ready: 'Bereit',
    practice: 'Erst üben',
    skip: 'Einführung überspringen',
    finish: 'Fertig',
    pause: 'Anhalten',
  },
  labels: {
    cross: 'Ein Kreuz zum Ansehen',
    figure: 'Eine Figur aus {count} Würfeln',
    blackboard: 'Eine Tafel, auf der Zahlen geschrieben und weggewischt werden',
    choices: 'Zeichnungen zur Auswahl',
    signal: 'Ihr eigenes Signal, live',
    secondsLeft: 'Verbleibende Sekunden: {count}',
    modelMade: 'Von einem Sprachmodell übersetzt und nicht fachlich geprüft.',
  },
  consent: {
    usualPurpose: 'Ihre Identität an diesem Standort anhand Ihres EEG zu prüfen.',
    recorded:
      'Ihr EEG, die elektrische Aktivität Ihres Gehirns, wird jetzt und bei jeder späteren Prüfung aufgezeichnet. Zweck: {purpose}',
    risks:
      'Ein EEG kann Sie identifizieren und Aufschluss über Ihre Gesundheit geben. Es wird verschlüsselt gespeichert, und klinisches Fachpersonal kann seine Signalqualität prüfen. Es hilft, die Schwellenwerte festzulegen, nach denen hier andere geprüft werden.',
    retention: 'Ihre Registrierung wird {days} Tage aufbewahrt und ist dann zur Löschung fällig.',
    checksKept: 'Aufnahmen späterer Prüfungen, bei denen Sie akzeptiert werden, werden {hours} Stunden aufbewahrt.',
    checksNotKept: 'Aufnahmen späterer Prüfungen werden nicht aufbewahrt.',
    rights: 'Sie können jetzt aufhören oder jederzeit die Löschung Ihrer Daten verlangen.',
  },
  form: {
    title: 'Einwilligung in eine EEG-Aufnahme',
    purpose: 'Zweck',
    days: 'Aufbewahrung in Tagen',
    version: 'Version',
    name: 'Name',
    date: 'Datum',
    signature: 'Unterschrift',
  },
}
