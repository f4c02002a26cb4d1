// What store.hpp promises, of both stores.

#include "server/store/store.hpp"

#include <gmock/gmock.h>

#include <deque>

#include "renderer/base/digest.hpp"
#include "server/store/redis.hpp"
#include "server/store/sqlite.hpp"
#include "tests/support/jobs.hpp"
#include "tests/support/stores.hpp"

namespace shadelab::test {
namespace {

class AnyStore : public WithStore {
protected:
    std::unique_ptr<Store> open(std::map<std::string, std::string> settings = {}) const {
        settings.insert({{"data", data.path()}, {"store", redis ? redis->url() : ""}, {"lease", "3600"}});
        return openStore(readSettings(settings));
    }
};
FOR_EACH_STORE(AnyStore);

Receipt addBatch(Store& store, const std::string& id, int total, const std::string& key = "") {
    int next = 0;
    std::deque<std::string> requests;
    return store.add({id, key, "print of " + id, "files of " + id, total, 100, [&] {
                          requests.push_back(id + std::to_string(next) + std::string(1, '\0'));
                          return NewItem{"label " + std::to_string(next++), requests.back()};
                      }});
}

std::string nameOf(const std::optional<Claim>& claim) {
    return claim ? claim->batch + std::to_string(claim->index) : "none";
}

TEST_P(AnyStore, GivesEveryItemOnceAndKeepsItsFirstResult) {
    const auto store = open();
    const auto other = open();
    constexpr int total = 510;  // more than goes to Redis at once
    addBatch(*store, "a", total);
    EXPECT_FALSE(other->status("a")->started);
    EXPECT_EQ(other->filesOf("a"), "files of a");
    for (int i = 0; i < total; ++i) {
        const auto claim = (i % 2 == 0 ? store : other)->claim();
        ASSERT_EQ(claim->request, "a" + std::to_string(i) + std::string(1, '\0'));
        EXPECT_EQ(store->status("a")->ended, 0);
        store->finish(*claim, {i != 7, "first", std::string("\0\xFF", 2)});
        if (i < 3) other->finish(*claim, {false, "second"});
    }
    EXPECT_EQ(nameOf(store->claim()), "none");
    const BatchStatus status = *other->status("a");
    EXPECT_EQ(std::pair(status.succeeded, status.failed), std::pair(int64_t{total - 1}, int64_t{1}));
    EXPECT_GE(status.ended, status.created);
    EXPECT_EQ(other->list("a", 1, 2).at(1).label, "label 2");
    EXPECT_EQ(other->list("a", 1, 2).at(1).summary, "first");
    EXPECT_EQ(other->list("a", total - 3, 100).size(), 3);
    EXPECT_EQ(other->body("a", 0), std::string("\0\xFF", 2));
    EXPECT_EQ(other->usage().bytes, 100 + total * 7);
}

TEST_P(AnyStore, ServesTheBatchWithTheFewestItemsUnderWay) {
    const auto store = open();
    addBatch(*store, "a", 100);
    const auto slow = store->claim();
    addBatch(*store, "b", 3);
    addBatch(*store, "c", 2);
    Words order;
    for (int i = 0; i < 6; ++i) {
        const auto claim = store->claim();
        order.push_back(nameOf(claim));
        store->finish(*claim, {true, "{}"});
    }
    EXPECT_THAT(order, testing::ElementsAre("b0", "c0", "b1", "c1", "b2", "a1"));
    EXPECT_EQ(store->usage().items, 99);
    EXPECT_EQ(store->usage().batches, 1);
}

TEST_P(AnyStore, PassesOnAnItemWhoseLeaseRunsOutOrIsGivenUp) {
    const auto store = open();
    addBatch(*store, "a", 1);
    std::optional<Claim> claim = store->claim();
    EXPECT_EQ(nameOf(store->claim()), "none");
    EXPECT_TRUE(store->renew(*claim));
    store->release(*claim, false);
    EXPECT_EQ((claim = store->claim())->attempt, 1);
    store->release(*claim, true);
    EXPECT_EQ(store->claim()->attempt, 2);

    const auto impatient = open({{"lease", "0.1"}});
    ASSERT_TRUE(eventually([&] { return (claim = impatient->claim()).has_value(); }));
    EXPECT_EQ(claim->attempt, 3);
    store->remove("a");
    EXPECT_FALSE(store->renew(*claim));
    store->finish(*claim, {true, "late", "bytes"});
    EXPECT_TRUE(store->status("a")->cancelled);
    EXPECT_EQ(store->body("a", 0), std::nullopt);
    EXPECT_EQ(store->usage().bytes, 0);
}

TEST_P(AnyStore, AKeyBelongsToItsFirstBatchUntilThatIsRemoved) {
    const auto store = open();
    EXPECT_EQ(addBatch(*store, "a", 1, "key").id, "a");
    EXPECT_EQ(addBatch(*store, "b", 1, "key").fingerprint, "print of a");
    EXPECT_FALSE(store->status("b"));
    EXPECT_EQ(store->usage().bytes, 100);
    store->remove("a");
    EXPECT_EQ(addBatch(*store, "c", 1, "key").id, "c");
}

TEST_P(AnyStore, FinishedBatchesAndTemporaryUploadsExpire) {
    const auto store = open({{"keep", "1"}});
    const auto put = [&](const std::string& bytes, Tenure tenure) { store->putUpload(sha256(bytes), bytes, tenure); };
    addBatch(*store, "done", 1);
    store->finish(*store->claim(), {true, "{}", "result"});
    addBatch(*store, "waiting", 1);
    put("passing", Tenure::Temporary);
    put("promoted", Tenure::Temporary);
    put("promoted", Tenure::Lasting);
    put("lasting", Tenure::Lasting);
    put("lasting", Tenure::Temporary);
    const auto after = [&](const std::function<bool()>& gone) {
        return eventually([&] { return store->sweep(), gone(); });
    };
    EXPECT_TRUE(after([&] { return !store->status("done"); }));
    EXPECT_EQ(store->body("done", 0), std::nullopt);
    EXPECT_EQ(store->upload(sha256("passing")), "passing") << "the unfinished batch may need it";
    store->remove("waiting");
    EXPECT_TRUE(after([&] { return !store->upload(sha256("passing")) && !store->status("waiting"); }));
    for (const std::string kept : {"promoted", "lasting"}) {
        EXPECT_EQ(store->touchUpload(sha256(kept)), kept.size());
        EXPECT_TRUE(store->removeUpload(sha256(kept)));
        EXPECT_FALSE(store->removeUpload(sha256(kept)));
    }
    EXPECT_EQ(store->usage().bytes, 0);
    if (redis) {
        EXPECT_EQ(redis->ask({"DBSIZE"}), "3\n") << redis->ask({"KEYS", "*"});  // version, room and turn
    }
}

TEST_P(AnyStore, OneOfALaterReleaseIsLeftAlone) {
    addBatch(*open(), "a", 1);
    if (redis) {
        EXPECT_EQ(redis->ask({"SET", "shadelab:version", "2"}), "OK\n");
    } else {
        sqlite::Database(data / "batches.sqlite").script("PRAGMA user_version = 2");
    }
    EXPECT_THAT(problemOf([&] { open(); }).detail, HasSubstr("Upgrade shadelab"));
}

TEST(RedisUrl, IsReadInEveryForm) {
    const auto parts = [](const char* url) {
        const redis::Address address = redis::parseUrl(url);
        return Words{address.host, std::to_string(address.port), address.user, address.password, address.database};
    };
    EXPECT_EQ(parts("redis://queue"), Words({"queue", "6379", "", "", ""}));
    EXPECT_EQ(parts("redis://:p%40s/s@queue:7/3"), Words({"queue", "7", "", "p@s/s", "3"}));
    EXPECT_EQ(parts("redis://ann:a:b@[::1]:7/"), Words({"::1", "7", "ann", "a:b", ""}));
    for (const char* bad : {"queue", "rediss://:secret@queue", "redis://", "redis://:secret@q:0", "redis://q/x"}) {
        EXPECT_THAT(problemOf([&] { redis::parseUrl(bad); }).detail,
                    testing::AllOf(HasSubstr("--store"), testing::Not(HasSubstr("secret"))));
    }
}

}  // namespace
}  // namespace shadelab::test
