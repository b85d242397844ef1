package shop

import _ "example.com/sums"
