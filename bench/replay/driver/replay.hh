// What the drivers share: reading a trace (see trace.go), the registers and the clock.
// A Library supplies the types Set and Row, and row, universe, update, split, ask, minimize and digest.
#include <chrono>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <string>
#include <vector>

enum Op {
  Universe, Constrain, Intersect, Hull, Split, Assign, Preimage, AssignRelation, PreimageRelation,
  Forget, Project, AddVariables, Elapse, ElapsePositive, Closure, Widen, WidenPrecise,
  Contains, Equal, Disjoint, IsEmpty, IsBounded, Relation, Maximum, Minimize, Digest, Drop
};

[[noreturn]] inline void unsupported() {
  std::cout << "unsupported" << std::endl;
  std::exit(0);
}

template <class Row> struct Step {
  int op, out, in, other, n, last;
  std::vector<Row> rows;
};

template <class Library> struct Machine {
  using Set = typename Library::Set;
  using Section = std::vector<Step<typename Library::Row>>;

  std::vector<std::unique_ptr<Set>> registers;
  std::vector<int> answers;
  std::vector<std::string> digests;

  static Section read() {
    size_t count = 0;
    std::cin >> count;
    Section steps(count);
    for (auto& s : steps) {
      std::cin >> s.op >> s.out >> s.in >> s.other >> s.n >> s.last >> count;
      while (std::cin && count--) {
        std::string relation;
        long denominator = 1, constant = 0, dim = 0;
        std::cin >> relation >> denominator >> dim >> constant;
        std::vector<long> coefficients(dim);
        for (long& c : coefficients) std::cin >> c;
        s.rows.push_back(Library::row(relation, denominator, constant, coefficients));
      }
    }
    return steps;
  }

  void run(const Section& steps) {
    for (const auto& s : steps) {
      auto &in = registers[s.in], &other = registers[s.other], &out = registers[s.out];
      if (s.op == Universe) out = Library::universe(s.n);
      else if (s.op == Drop) in.reset();
      else if (s.op == Minimize) Library::minimize(*in);
      else if (s.op == Digest) digests.push_back(Library::digest(s.rows, *in));
      else if (s.op >= Contains) answers.push_back(Library::ask(s, *in, other.get()));
      else {
        out = s.last ? std::move(in) : std::make_unique<Set>(*in);
        if (s.op == Split) other = Library::split(s.rows[0], *out);
        else Library::update(s, *out, other.get());
      }
    }
  }

  int main(int argc, char** argv) {
    using Clock = std::chrono::steady_clock;
    auto since = [](Clock::time_point t) { return std::chrono::duration<double>(Clock::now() - t).count(); };
    std::ios::sync_with_stdio(false);
    size_t count = 0;
    std::cin >> count;
    Section setup = read(), timed = read(), check = read();
    if (argc != 2 || !std::cin) {
      std::cerr << "usage: driver SECONDS < TRACE\n";
      return 2;
    }
    registers.resize(count);
    run(setup);
    auto operands = std::move(registers);
    auto round = [&] {
      registers.clear();
      for (auto& p : operands) registers.push_back(p ? std::make_unique<Set>(*p) : nullptr);
      answers.clear();
      auto start = Clock::now();
      run(timed);
      return since(start);
    };
    double budget = std::atof(argv[1]), total = round(), rounds = 1;
    if (total < budget) {
      total = rounds = 0;
      for (auto start = Clock::now(); rounds == 0 || since(start) < budget; rounds++) total += round();
    }
    run(check);
    std::cout << total / rounds << '\n';
    for (int a : answers) std::cout << a << '\n';
    for (auto& d : digests) std::cout << d << '\n';
    return 0;
  }
};
