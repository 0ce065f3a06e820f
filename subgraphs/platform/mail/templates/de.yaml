identity.activation.subject: Aktivieren Sie Ihr Konto
identity.activation.text: |
  Guten Tag,

  über diesen Link aktivieren Sie das Konto für {email} und wählen sein Passwort:

  {link}

  Der Link gilt einmal und läuft ab. Wenn Sie kein Konto erwarten, ignorieren Sie diese Mail.
identity.activation.html: |
  <p>Guten Tag,</p>
  <p><a href="{link}">aktivieren Sie das Konto</a> für {email} und wählen Sie sein Passwort.</p>
  <p>Der Link gilt einmal und läuft ab. Wenn Sie kein Konto erwarten, ignorieren Sie diese Mail.</p>

identity.alreadyRegistered.subject: Sie haben bereits ein Konto
identity.alreadyRegistered.text: |
  Guten Tag {name},

  jemand wollte diese Adresse für ein Konto verwenden, doch sie hat schon eines. Es wurde nichts geändert.
  Falls Sie Ihr Passwort vergessen haben, wählen Sie hier ein neues:

  {link}

identity.passwordReset.subject: Wählen Sie ein neues Passwort
identity.passwordReset.text: |
  Guten Tag {name},

  über diesen Link wählen Sie ein neues Passwort:

  {link}

  Der Link gilt einmal und läuft ab. Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese Mail.
identity.passwordReset.html: |
  <p>Guten Tag {name},</p>
  <p><a href="{link}">wählen Sie ein neues Passwort</a>.</p>
  <p>Der Link gilt einmal und läuft ab. Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese Mail.</p>

identity.emailChange.subject: Bestätigen Sie Ihre neue Adresse
identity.emailChange.text: |
  Guten Tag,

  öffnen Sie diesen Link, um sich künftig mit {email} anzumelden:

  {link}

  Der Link gilt einmal und läuft ab. Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese Mail.
identity.emailChange.html: |
  <p>Guten Tag,</p>
  <p><a href="{link}">bestätigen Sie</a>, dass Sie sich künftig mit {email} anmelden möchten.</p>
  <p>Der Link gilt einmal und läuft ab. Wenn Sie ihn nicht angefordert haben, ignorieren Sie diese Mail.</p>

identity.emailChanged.subject: Ihre Adresse wurde geändert
identity.emailChanged.text: |
  Guten Tag {name},

  Ihr Konto hat jetzt die Adresse {email}. Wenn Sie das nicht waren, wenden Sie sich sofort an die Administration.
