import from "lodash/fp" { map }
import from fs { readFileSync }
import from "node:os" { EOL }
