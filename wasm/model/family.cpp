#include "model/family.hpp"

#include "model/binomial.hpp"
#include "model/gamma.hpp"
#include "model/negative_binomial.hpp"
#include "model/normal.hpp"
#include "model/poisson.hpp"

namespace kw {

std::shared_ptr<const Family> make_family(const std::string& name,
                                          const std::function<double(const char*)>& parameter) {
  if (name == "bernoulli") return std::make_shared<Binomial>(1);
  if (name == "binomial") return std::make_shared<Binomial>(parameter("trials"));
  if (name == "poisson") return std::make_shared<Poisson>();
  if (name == "geometric") return std::make_shared<NegativeBinomial>(1);
  if (name == "negative-binomial") {
    return std::make_shared<NegativeBinomial>(parameter("dispersion"));
  }
  if (name == "normal") return std::make_shared<Normal>(parameter("sd"));
  if (name == "exponential") return std::make_shared<Gamma>(1);
  if (name == "gamma") return std::make_shared<Gamma>(parameter("shape"));
  throw Error(Fault::invalid, "family",
              "family must be one of bernoulli, binomial, poisson, geometric, negative-binomial, "
              "normal, exponential, gamma, hypergeometric, time-on-test and two-groups.");
}

}  // namespace kw
