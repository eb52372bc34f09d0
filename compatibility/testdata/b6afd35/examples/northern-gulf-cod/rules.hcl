# The three candidate rules of the paper's Table 2: the total removals allowed, in tonnes a year, from each share
# of the limit upwards. Rows of the table that allow the same removals are one tier.

harvest_rule "option_1" {
  reference = local.lrp

  tier "critical" {
    from  = 0
    catch = 150
  }

  tier "nearing_limit" {
    from  = 0.8
    catch = 500
  }

  tier "above_limit" {
    from  = 1
    catch = 1000
  }
}

harvest_rule "option_2" {
  reference = local.lrp

  tier "critical" {
    from  = 0
    catch = 150
  }

  tier "low" {
    from  = 0.6
    catch = 500
  }

  tier "nearing_limit" {
    from  = 0.8
    catch = 1000
  }
}

harvest_rule "option_3" {
  reference = local.lrp

  tier "critical" {
    from  = 0
    catch = 150
  }

  tier "very_low" {
    from  = 0.5
    catch = 500
  }

  tier "low" {
    from  = 0.7
    catch = 1000
  }

  tier "cautious" {
    from  = 0.8
    catch = 1500
  }

  tier "nearing_limit" {
    from  = 0.9
    catch = 2000
  }

  tier "above_limit" {
    from  = 1
    catch = 3000
  }
}
