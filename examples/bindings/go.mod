module example.com/shoptest

go 1.23
