# How often each test calls twins of one front-end different, on digits and on triphones.
format: 1
recipes: [calibration-digits, calibration-triphones]
