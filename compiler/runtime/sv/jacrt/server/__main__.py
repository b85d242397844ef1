"""`python -m jacrt.server MODULE`"""

from jacrt.server.command import main

raise SystemExit(main())
