import type { Messages } from './en'

/** French, translated by a language model and not checked by a translator. */
export const fr: Messages = {
  intro: {
    welcomeTitle: 'Bienvenue',
    welcome:
      'Le bonnet ne fait qu’écouter votre cerveau. Vous ferez quelques courtes tâches mentales, chacune expliquée d’abord.',
    still:
      'Un son aigu ouvre chaque enregistrement et un son grave le termine. Entre les deux, restez immobile, détendez la mâchoire et ne parlez pas.',
    blinkTitle: 'Clignez des yeux plusieurs fois',
    blink: 'Ces lignes sont votre propre signal. Chaque clignement y fait une grande vague.',
    blinkLesson: 'La vague masque le signal du cerveau : essayez de cligner entre les enregistrements.',
    jawTitle: 'Serrez les dents, puis relâchez',
    jaw: 'Une mâchoire serrée rend les lignes épaisses et hachées.',
    jawLesson: 'Relâchez la mâchoire et regardez les lignes se calmer. Restez ainsi pendant l’enregistrement.',
  },
  tasks: {
    baseline: {
      title: 'Ligne de base',
      instruction: 'Détendez-vous, regardez la croix et ne pensez à rien de précis.',
      example: 'Par exemple, comme si vous attendiez le bus. Si une pensée vient, laissez-la passer.',
      again: 'Détendez-vous et regardez la croix.',
      reminder: 'Détendez-vous',
    },
    math: {
      title: 'Multiplication',
      instruction: 'Une multiplication va s’afficher. Calculez de tête, sans parler. Inutile de finir.',
      example:
        'Ici, vous pourriez penser : 12 fois 10 font 120, et 12 fois 4 font 48. Personne ne demande le résultat.',
      again: 'Calculez-en une autre de tête.',
      reminder: 'Calculez en silence',
    },
    rotation: {
      title: 'Rotation',
      instruction:
        'Vous allez observer une figure de cubes. Quand elle disparaît, imaginez-la et faites-la tourner lentement.',
      example: 'Par exemple, imaginez celle-ci sur un plateau tournant, et voyez apparaître son dos.',
      again: 'Observez une autre figure, puis tournez-la.',
      reminder: 'Tournez la figure mentalement',
    },
    letter: {
      title: 'Lettre',
      instruction: 'Composez de tête une lettre à un ami, sans bouger les lèvres.',
      example: 'Par exemple : « Cher ami, tu ne devineras jamais où je suis… » Personne ne connaîtra vos mots.',
      again: 'Reprenez votre lettre où vous en étiez.',
      reminder: 'Composez votre lettre',
    },
    counting: {
      title: 'Comptage',
      instruction:
        'Imaginez un tableau. Voyez-y le 1 s’écrire puis s’effacer, puis le 2, et ainsi de suite. Ne dites pas les nombres.',
      example: 'Par exemple, comme sur ce tableau. Pendant l’enregistrement, vous ne verrez qu’une croix.',
      again: 'Reprenez au nombre où vous en étiez.',
      reminder: 'Écrivez, effacez, écrivez le suivant',
    },
    'eyes-open': {
      title: 'Repos, yeux ouverts',
      instruction: 'Restez au repos, les yeux ouverts, en regardant la croix.',
      example: 'Par exemple, comme si vous regardiez par la fenêtre. Inutile de fixer intensément.',
      again: 'Gardez les yeux ouverts, sur la croix.',
      reminder: 'Regardez la croix',
    },
    'eyes-closed': {
      title: 'Repos, yeux fermés',
      instruction: 'Fermez les yeux au premier son et restez au repos jusqu’au second.',
      example: 'Par exemple, comme si vous somnoliez dans un train. Fermez-les doucement, sans serrer.',
      again: 'Fermez les yeux au signal.',
      reminder: 'Yeux fermés jusqu’au signal',
    },
    picture: {
      title: 'Images',
      instruction:
        'Des dessins vont défiler. Nommez chacun en silence et ne clignez qu’entre deux. Une question suivra.',
      example: 'Par exemple, si vous voyez celui-ci, pensez « horloge ».',
      again: 'D’autres dessins. Nommez-les en silence.',
    },
  },
  stage: {
    waitTitle: 'Un instant',
    idle: 'Installez-vous confortablement et restez immobile.',
    checking: 'Installez-vous pendant la vérification du signal.',
    pausedTitle: 'En pause',
    paused: 'Installez-vous jusqu’à ce que l’opérateur reprenne.',
    breakTitle: 'Courte pause',
    blink: 'Clignez des yeux maintenant si besoin.',
    openEyes: 'Ouvrez les yeux.',
    settle: 'Restez immobile et détendez la mâchoire.',
    retake: 'Nous refaisons cet essai. Restez immobile et détendez la mâchoire.',
    study: 'Observez cette figure jusqu’à pouvoir l’imaginer les yeux fermés.',
    question: 'Lequel venez-vous de voir ?',
    recognised: 'Oui, celui-là.',
    missed: 'C’est manqué. Nommez chaque dessin en silence dès qu’il apparaît.',
    practiceGood: 'L’entraînement s’est bien passé. Faites de même quand vous voulez.',
    practicePoor:
      'Le signal était perturbé pendant l’entraînement. Restez immobile, détendez la mâchoire et clignez moins.',
    doneTitle: 'Merci',
    done: 'C’est terminé. Vous pouvez vous détendre.',
    trial: 'Essai {number} sur {of}',
    practice: 'Entraînement : rien n’est conservé',
    readyKey: 'Ou appuyez sur la barre d’espace',
  },
  actions: {
    ready: 'Prêt',
    practice: 'S’entraîner d’abord',
    skip: 'Passer l’introduction',
    finish: 'Terminer',
    pause: 'Pause',
  },
  labels: {
    cross: 'Une croix à regarder',
    figure: 'Une figure de {count} cubes',
    blackboard: 'Un tableau où des nombres s’écrivent et s’effacent',
    choices: 'Dessins au choix',
    signal: 'Votre propre signal, en direct',
    secondsLeft: 'Secondes restantes : {count}',
    modelMade: 'Traduit par un modèle de langage, sans relecture par un traducteur.',
  },
  consent: {
    usualPurpose: 'Vérifier votre identité sur ce site à l’aide de votre EEG.',
    recorded:
      'Votre EEG, l’activité électrique de votre cerveau, sera enregistré maintenant et à chaque vérification ultérieure. Finalité : {purpose}',
    risks:
      'L’EEG peut vous identifier et révéler des informations sur votre santé. Il est conservé chiffré, et un clinicien peut l’examiner pour juger de la qualité du signal. Il aide à fixer les seuils qui servent ici à vérifier d’autres personnes.',
    retention: 'Votre inscription est conservée pendant {days} jours, puis doit être effacée.',
    checksKept:
      'Les enregistrements des vérifications ultérieures qui vous acceptent sont conservés pendant {hours} heures.',
    checksNotKept: 'Les enregistrements des vérifications ultérieures ne sont pas conservés.',
    rights: 'Vous pouvez arrêter maintenant, ou demander à tout moment l’effacement de vos données.',
  },
  form: {
    title: 'Consentement à un enregistrement EEG',
    purpose: 'Finalité',
    days: 'Jours de conservation',
    version: 'Version',
    name: 'Nom',
    date: 'Date',
    signature: 'Signature',
  },
}
