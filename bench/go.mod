module github.com/simef/simef/bench

go 1.26.2

replace github.com/simef/simef => ../

require (
	github.com/free5gc/nas v1.2.3
	github.com/simef/simef v0.0.0
	github.com/stretchr/testify v1.12.1
	golang.org/x/crypto v0.60.0
)

require (
	github.com/free5gc/openapi v1.2.4 // indirect
	github.com/golang-jwt/jwt/v5 v5.2.2 // indirect
	github.com/sirupsen/logrus v1.9.3 // indirect
	github.com/tim-ywliu/nested-logrus-formatter v1.3.2 // indirect
	go.yaml.in/yaml/v3 v3.0.5 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/text v0.44.0 // indirect
)
