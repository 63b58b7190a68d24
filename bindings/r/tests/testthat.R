testthat::test_check("ngfa")
