identity.activation.subject: Activate your account
identity.activation.text: |
  Hello,

  To activate the account for {email} and choose its password, open this link:

  {link}

  The link works once and will expire. If you expected no account, ignore this mail.
identity.activation.html: |
  <p>Hello,</p>
  <p><a href="{link}">Activate the account</a> for {email} and choose its password.</p>
  <p>The link works once and will expire. If you expected no account, ignore this mail.</p>

identity.alreadyRegistered.subject: You already have an account
identity.alreadyRegistered.text: |
  Hello {name},

  Someone asked to use this address for an account, but it has one. Nothing has changed.
  If you have forgotten your password, choose a new one here:

  {link}

identity.passwordReset.subject: Choose a new password
identity.passwordReset.text: |
  Hello {name},

  To choose a new password, open this link:

  {link}

  The link works once and will expire. If you did not ask for it, ignore this mail.
identity.passwordReset.html: |
  <p>Hello {name},</p>
  <p><a href="{link}">Choose a new password</a>.</p>
  <p>The link works once and will expire. If you did not ask for it, ignore this mail.</p>

identity.emailChange.subject: Confirm your new address
identity.emailChange.text: |
  Hello,

  To log in with {email} from now on, open this link:

  {link}

  The link works once and will expire. If you did not ask for it, ignore this mail.
identity.emailChange.html: |
  <p>Hello,</p>
  <p><a href="{link}">Confirm</a> that you want to log in with {email} from now on.</p>
  <p>The link works once and will expire. If you did not ask for it, ignore this mail.</p>

identity.emailChanged.subject: Your address has changed
identity.emailChanged.text: |
  Hello {name},

  Your account now has the address {email}. If you did not change it, tell an administrator at once.
